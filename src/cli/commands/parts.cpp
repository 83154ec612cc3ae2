// `parts`, and `quote`, which prices them.
#include <stepweld/quote.hpp>

#include "cli/core/arguments.hpp"
#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

constexpr auto cut_table = std::to_array<Option<CutOptions>>({
    {"stock-length", "MM", "Say how many bars this long to buy, and how to cut them",
     &CutOptions::stock_length},
    {"kerf", "MM", "What each cut takes (3)", &CutOptions::kerf, 0, 100},
    {"k-factor", "K", "The neutral layer in a bend, where 0.5 is the middle; else by DIN 6935",
     &CutOptions::k_factor, 0, 1},
});

constexpr auto quote_table = std::to_array<Option<QuoteOptions>>({
    {"steel-price", "MONEY", "For each kg (1.2)", &QuoteOptions::steel_price},
    {"stainless-price", "MONEY", "For each kg (4.5)", &QuoteOptions::stainless_price},
    {"aluminium-price", "MONEY", "For each kg (5)", &QuoteOptions::aluminium_price},
    {"plate-yield", "SHARE", "Share of a plate that the blanks' rectangles cover (0.8)",
     &QuoteOptions::plate_yield, 0.01, 1},
    {"saw-time", "SECONDS", "For each cut (60)", &QuoteOptions::saw_time},
    {"cope-time", "SECONDS", "For each shaped end (300)", &QuoteOptions::cope_time},
    {"laser-rate", "MONEY", "Contour cutting, for each hour (120)", &QuoteOptions::laser_rate},
    {"laser-speed", "MM2/MIN", "Cutting speed times thickness (14000)", &QuoteOptions::laser_speed, 1},
    {"pierce-time", "SECONDS", "For each contour (2)", &QuoteOptions::pierce_time},
    {"bend-time", "SECONDS", "For each bend (30)", &QuoteOptions::bend_time},
    {"setup-time", "SECONDS", "For each stock and each bent item, once (600)", &QuoteOptions::setup_time},
    {"margin", "SHARE", "Share of the cost that is added to it (0.2)", &QuoteOptions::margin, 0, 10},
    {"quantity", "N", "How many to make (1)", &QuoteOptions::quantity, 1, 1e6},
});

bool is_blank_file(std::string_view name, std::string_view start) {
  return name.starts_with("item-") && (name.ends_with(".dxf") || name.ends_with(".svg")) &&
         start.find("stepweld") != std::string_view::npos;
}

Output blank_files(const Job& job, const CutList& list) {
  if (job.settings.text("output", "-") == "-" || job.settings.text("format") != "dxf")
    wrong_usage("there is a DXF for each item, so give --format dxf -o FOLDER");
  const bool bend_lines = !job.settings.has("bend-lines") || job.settings.enabled("bend-lines");
  Output output{
      .warnings = list.warnings, .files = to_blank_files(list, bend_lines), .is_own = is_blank_file};
  for (const auto& file : output.files) output.content += file.first + '\n';
  output.content += blank_notes(list);
  return output;
}

Output run_quote(const Job& job) {
  const WeldOptions options = weld_options(job);
  QuoteOptions prices;
  prices.cutting.rates = options.rates;
  prices.cutting.units = options.seams.units;
  read_options(job.settings, cut_table, prices.cutting);
  read_options(job.settings, quote_table, prices);
  const Model model = job.model();
  const Quote made = quote(model, find_welds(model, options), prices);
  return {job.json()             ? to_json(made)
          : job.format == "csv"  ? to_csv(made)
          : job.format == "html" ? to_html(made)
                                 : to_table(made),
          made.cuts.warnings};
}

Output run_parts(const Job& job) {
  WeldOptions options = weld_options(job);
  CutOptions cutting{.rates = options.rates, .units = options.seams.units};
  read_options(job.settings, cut_table, cutting);
  options.seams.rejected = job.format == "html";
  const Model model = job.model();
  const Welds welds = find_welds(model, options);
  const CutList list = cut_list(model, welds, cutting);
  if (job.format == "html") {
    const WeldList page{.model = model, .welds = welds, .cuts = &list, .control = job.load.control};
    return {to_html(page, job.meshes(model), job.up(model.file().header())), welds.warnings};
  }
  if (job.format == "dxf") return blank_files(job, list);
  return {job.json() ? to_json(list) : job.format == "csv" ? to_csv(list) : to_table(list), list.warnings};
}

}  // namespace

std::vector<Command> shop_commands() {
  return {{"parts",
           "FILE...",
           "Print the cut list",
           {"table", "json", "csv", "html", "dxf"},
           {group_of("Cut list", cut_table,
                     {{"bend-lines", "yes|no", "Draw them in a DXF, on their own layers (yes)"},
                      {"edits", "CSV", "Switch welds on or off, which changes the weldments"}}),
            answer_flags(), seam_flags(), size_flags(), price_flags(), picture_flags()},
           {"parts frame.step", "parts frame.step --stock-length 6000 --kerf 2",
            "parts frame.step -o cuts.csv", "parts frame.step --format dxf -o blanks"},
           run_parts,
           false,
           {"stock-length", "kerf", "k-factor", "answer", "material", "wall", "density", "include", "exclude",
            "output", "format", "settings"}},
          {"quote",
           "FILE...",
           "Price the whole job: material, cutting, bending and welding",
           {"table", "json", "csv", "html"},
           {group_of("Quote", quote_table),
            group_of("Cut list, with bars of 6000 mm unless told", cut_table,
                     {{"edits", "CSV", "Switch welds on or off, or set their size, by id"}}),
            answer_flags(), seam_flags(), torch_flags(), size_flags(), spot_flags(), proposal_flags(),
            price_flags()},
           {"quote frame.step --quantity 10", "quote frame.step --settings shop.conf -o quote.html"},
           run_quote,
           false,
           {"quantity", "steel-price", "hourly-rate", "margin", "stock-length", "answer", "material",
            "output", "format", "settings"}}};
}

}  // namespace stepweld::cli
