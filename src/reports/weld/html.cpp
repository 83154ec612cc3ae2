// The data of the weld report page. src/web/welds reads it.
#include "reports/weld/html.hpp"

#include <stepweld/drawing.hpp>

#include "formats/reading.hpp"
#include "reports/weld/cut_list.hpp"
#include "reports/weld/notes.hpp"
#include "reports/weld/palette.hpp"
#include "support/text.hpp"
#include "web/page.hpp"
#include "weld/cost/labour.hpp"
#include "weld/seam/listing.hpp"
#include "weld/weldment/connections.hpp"

namespace stepweld {
namespace {

class PageWriter {
 public:
  PageWriter(const WeldList& list, Json& json) : list_(list), welds_(list.welds), json_(json) {}

  void write() {
    const auto each = [this](const auto& weld) { write(weld); };
    json_.objects("seams", welds_.seams, [this](const Seam& seam) {
      const auto index = static_cast<std::size_t>(&seam - welds_.seams.list.data());
      write(seam);
      write_price("price", seam.welded_length(), sum_.by_seam[index]);
      if (list_.plan != nullptr) write(list_.plan->seams[index]);
    });
    if (list_.plan != nullptr) write_steps(*list_.plan);
    json_.objects("rejected", welds_.seams.rejected, each);
    json_.objects("spots", welds_.spots, each).objects("spotsOff", welds_.spots.switched_off, each);
    json_.objects("bareOverlaps", welds_.spots.bare_overlaps, [this](const BareOverlap& overlap) {
      json_.field("bodies", overlap.bodies).field("reason", to_string(overlap.reason));
    });
    write_parts();
    write_connections();
    write_questions();
    write_price("total", sum_.length, sum_);
    json_.field("range", sum_.cost_range);
    write_rates();
    write_edits(json_, edits_and_answers());
    json_.field("opensOnItems", list_.cuts != nullptr).key("cutList").object([this] {
      const CutOptions quick{.rates = list_.rates, .units = list_.units(), .blanks = false};
      write_cut_list(json_, list_.cuts != nullptr ? *list_.cuts : cut_list(list_.model, welds_, quick), true);
    });
    if (list_.drawing != nullptr)
      json_.key("sheets").array([this] {
        for (const Drawing::Sheet& sheet : list_.drawing->sheets) json_.value(sheet.svg);
      });
    json_.field("inches", read_.in_inches());
    json_.field("notes", notes())
        .field("showRejected", list_.rejected)
        .field("reach", list_.welds.options.seams.reach);
  }

 private:
  std::vector<std::string> notes() const {
    std::vector<std::string> all = welds_.seams.notes;
    const std::string lines = weld_notes(list_);
    for (const std::string_view line : split(lines, '\n'))
      if (!line.empty()) all.emplace_back(line);
    return all;
  }

  void write_parts() {
    json_.key("parts").array([this] {
      for (std::size_t body = 0; body < list_.parts().bodies().size(); ++body) {
        const Member member = body < welds_.members.size() ? welds_.members[body] : Member{};
        json_.object([&] {
          json_.field("id", member.id)
              .field("name", member.title)
              .field("kind", to_string(member.kind))
              .field("item", member.item);
          json_.field("metal", member.is_metal()).field("loose", member.loose ? why_loose(welds_, body) : "");
          exact("mass", body_mass(welds_, body, list_.rates));
        });
      }
    });
  }

  void write_connections() {
    json_.objects("connections", welds_.connections, [this](const Connection& connection) {
      json_.field("id", connection.id).field("bodies", connection.bodies).key("verdict").object([&] {
        json_.field("method", to_string(connection.method)).field("welded", connection.is_welded());
        json_.field("sure", connection.sure)
            .field("why", read_.sentence(connection.why))
            .field("like", connection.family);
      });
    });
    json_.objects("weldments", welds_.weldments, [this](const Weldment& weldment) {
      json_.field("id", weldment.id).field("name", weldment.name).field("bodies", weldment.bodies);
      const Totals::Share& share =
          sum_.weldments[static_cast<std::size_t>(&weldment - welds_.weldments.data())];
      exact("weight", share.weight);
      write_price("fitting", 0, labour(share.fitting_time, list_.rates));
    });
  }

  void write_price(std::string_view name, double length, const Cost& cost) {
    json_.key(name).object([&] {
      exact("length", length);
      exact("mass", cost.mass);
      exact("time", cost.total_time);
      exact("cost", cost.cost);
    });
  }

  /// The page saves answers as edits, also those that came as flags.
  std::vector<Edit> edits_and_answers() const {
    std::vector<Edit> edits = welds_.options.edits;
    for (const Question& question : welds_.questions) {
      if (question.answer.empty()) continue;
      auto row = std::ranges::find(edits, question.id, &Edit::id);
      if (row == edits.end()) row = edits.insert(row, Edit{question.id});
      row->answer = question.answer;
    }
    return edits;
  }

  void write_questions() {
    std::vector<Question> shown = sum_.questions;
    std::ranges::copy_if(welds_.questions, std::back_inserter(shown),
                         [](const Question& question) { return !question.answer.empty(); });
    json_.objects("questions", shown, [this](Question question) {
      question.why = read_.sentence(question.why);
      write_question(json_, question);
      json_.field("connections", question.connections).field("parts", question.parts);
    });
  }

  void write_steps(const Plan& plan) {
    json_.objects("steps", plan.steps, [this](const Step& step) {
      json_.field("weldment", step.weldment).field("add", step.add).field("from", step.from);
      json_.field("welds", step.welds);
    });
    json_.objects("setups", plan.setups, [this](const Setup& setup) { json_.field("up", setup.up); });
    json_.key("torch").object([this] {
      json_.field("width", list_.welds.options.seams.torch.width)
          .field("end", list_.welds.options.seams.torch.length);
    });
  }

  void write(const SeamPlan& plan) {
    json_.field("step", plan.step + 1)
        .field("setup", plan.setup + 1)
        .field("position", to_string(plan.position));
    json_.field("stickOut", plan.stick_out).key("poses").array([&] {
      for (const Pose& pose : plan.poses)
        json_.raw(fmt::format("[{},{}]", numbers(pose.tip, ",", 2), numbers(pose.direction, ",", 3)));
    });
    json_.objects("gaps", plan.gaps, [this](const SeamPlan::Gap& gap) {
      json_.field("span", std::array{gap.from, gap.to}).field("blocker", gap.blocker);
    });
  }

  void write_rates() {
    const Rates& rates = list_.rates;
    json_.key("rates").object([&] {
      exact("hourly", rates.hourly_rate);
      exact("deposition", rates.deposition_rate);
      exact("operatingFactor", rates.operating_factor);
      exact("wirePerKg", rates.wire_price / rates.efficiency);
      exact("gasPerMinute", rates.gas_flow / 1000 * rates.gas_price);
      exact("travelSpeed", rates.travel_speed);
      exact("smallestBead", rates.smallest_bead);
      exact("largestPass", rates.largest_pass);
      exact("startTime", rates.start_time);
      exact("spotTime", rates.spot_time);
      exact("fittingFactor", rates.fitting_factor);
    });
  }

  /// For what the page computes with, where six decimals are too few.
  void exact(std::string_view name, double value) { json_.key(name).raw(fmt::format("{}", value)); }

  void write(Seam seam) {
    const Seam::Place middle = seam.at(0.5);
    json_.field("id", seam.id).field("bodies", seam.bodies).field("source", to_string(seam.source));
    json_.field("type", to_string(seam.contact)).field("joint", to_string(seam.joint));
    json_.field("colour", css(colour_of(seam.contact))).field("points", seam.points);
    json_.field("middle", middle.point).field("tangent", middle.tangent);
    json_.field("bisector", middle.bisector).field("approach", middle.approach);
    json_.field("opening", seam.opening_angle).field("gap", seam.gap).field("closed", seam.closed());
    json_.field("reason", to_string(seam.reason)).field("blocker", seam.blocker);
    json_.field("listable",
                seam.reason == Reason::kept || seam.reason == Reason::switched_off || is_offered(seam));
    json_.field("edited", seam.edited).field("before", seam.before);
    json_.field("stitch", to_string(seam.stitch)).field("secondSide", seam.second_side);
    json_.field("capped", seam.sized_by == SizedBy::max_throat && !seam.edited);
    json_.key("link").object([&] {
      json_.field("chain", seam.link.chain).field("place", seam.link.place).field("count", seam.link.count);
      json_.field("closed", seam.link.closed).field("reversed", seam.link.reversed);
    });
    exact("legShare", seam.drawn_size() / seam.size);
    exact("length", seam.length);
    exact("size", seam.size);
    // The area at any size is `square` × size² + `linear` × size, so its formula stays in the library.
    seam.size = 1;
    const double one = seam.area();
    seam.size = 2;
    exact("square", seam.area() / 2 - one);
    exact("linear", 2 * one - seam.area() / 2);
    const double volume = std::max(seam.area(), list_.rates.smallest_bead) * seam.welded_length() * 1e-9;
    json_.field("density", volume > 0 ? price(seam, list_.rates).mass / volume : 0.0);
  }

  void write(const Spot& spot) {
    json_.field("id", spot.id).field("bodies", spot.bodies).field("source", to_string(spot.source));
    json_.field("type", "spot").field("colour", css(spot_colour)).field("size", spot.diameter);
    json_.field("middle", spot.center).field("approach", spot.normal).field("faults", spot.faults);
    json_.field("listable", true)
        .field("edited", spot.edited)
        .field("record", spot.chain.empty() ? 0 : spot.chain.front().id);
    write_price("price", 0, price(spot, list_.rates));
  }

  const WeldList& list_;
  const Welds& welds_;
  const Reading read_{list_.units()};
  const Totals sum_ = totals(welds_, list_.rates);
  Json& json_;
};

}  // namespace

void write_edits(Json& json, std::span<const Edit> edits) {
  json.objects("edits", edits, [&json](const Edit& edit) {
    json.field("id", edit.id).field("weld", edit.weld).field("size", edit.size).field("leg", edit.leg);
    if (edit.stitch) json.field("stitch", to_string(*edit.stitch));
    if (edit.listed) json.field("listed", true);
    if (!edit.answer.empty() || !edit.saved_answer.empty())
      json.field("answer", edit.answer).field("savedAnswer", edit.saved_answer);
    if (edit.found) json.field("found", *edit.found);
    if (!edit.place) return;
    json.key("place").object([&] {
      json.field("middle", edit.place->middle)
          .field("length", edit.place->length)
          .field("opening", edit.place->opening);
      json.field("parts", edit.place->parts).field("reason", edit.place->rejected ? "rejected" : "");
    });
  });
}

std::string to_html(const WeldList& list, const Meshes& meshes, Up up) {
  Meshes own;
  return make_page("welds", list.parts(), meshes.shapes.empty() ? meshes : meshes_of_parts(list, meshes, own),
                   up, list.welds.warnings, [&list](Json& json) { PageWriter(list, json).write(); });
}

}  // namespace stepweld
