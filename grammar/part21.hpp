// The parameters of a record, after ISO 10303-21:2016, table 3. The scanner has found where a record
// starts; this grammar reads from there to its semicolon. The first character decides every choice,
// so nothing is read twice, and each value goes straight to the NodeWriter in the context.
#pragma once

#include <boost/spirit/home/x3.hpp>

#include "part21_tokens.hpp"

namespace stepweld::grammar::part21 {

// clang-format off
constexpr x3::rule<class List> list = "list";

constexpr auto typed_parameter = keyword >> list;

constexpr auto parameter       = entity_name     // #85
                               | number          // 12  12.5  1.E-07
                               | string          // 'it''s'
                               | list            // (#1,#2)
                               | enumeration     // .MILLI.
                               | omitted         // $  *
                               | typed_parameter // LENGTH_MEASURE(25.4)
                               | binary          // "0FF"
                               | resource;       // <other.stp#web>  @12  #PI

constexpr auto list_def        = Inlined(open_list >> -(parameter % punctuation<','>) >> close_list);

constexpr auto simple_record   = keyword >> list;
constexpr auto complex_record  = punctuation<'('> >> +simple_record >> punctuation<')'>;
constexpr auto record          = (simple_record | complex_record) >> punctuation<';'>;
// clang-format on

BOOST_SPIRIT_DEFINE(list)

}  // namespace stepweld::grammar::part21
