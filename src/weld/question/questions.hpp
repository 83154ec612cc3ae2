// The steps that raise, word, answer and settle the questions.
#pragma once

#include "weld/connection/whole.hpp"
#include "weld/question/draft.hpp"
#include "weld/table/table.hpp"

namespace stepweld {

/// What is to be asked about the welds as they were found, in the order of the kinds.
std::vector<Doubt> find_doubts(const PartTable& table, std::span<const JudgedGroup> groups,
                               const Welds& welds, const SizeRules& sizes);

/// Moves the seams out of `welds`.
Draft make_draft(const PartTable& table, std::vector<Doubt> doubts, Welds& welds, const SizeRules& sizes);

/// One for each of the draft's doubts, in the words of the finished list.
std::vector<Question> word_questions(const Draft& draft, const PartTable& table, const Welds& welds);

/// Takes the rows that answer questions out of the edits. Returns the choices that their list was saved with.
std::vector<Choice> take_answers(std::vector<Edit>& edits, Draft& draft);

/// `numbered` are the questions in the draft's order, with the numbers that the user has seen.
void take_answers(std::span<const Answer> answers, std::span<const Question> numbered, Draft& draft);

/// Gives `welds` the members, connections and seams that the draft's choices lead to.
void settle(const Draft& draft, Welds& welds);

/// Tells the draft what the edits have made of it.
void note_result(Draft& draft, Welds& welds);

}  // namespace stepweld
