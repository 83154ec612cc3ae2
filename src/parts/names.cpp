#include "parts/names.hpp"

#include <algorithm>
#include <array>

#include "model/metals.hpp"
#include "support/text.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

// English, German, Dutch, French, Spanish, Italian, Portuguese, Polish, Czech, Swedish and Russian.
constexpr std::string_view fasteners =
    "bolt bolts screw screws capscrew setscrew nut nuts locknut nyloc washer washers rivet rivets rivnut "
    "leadscrew ballscrew spring springs chain coupling coupler endstop thermocouple thermostat arduino "
    "button bearing bearings circlip shcs zerk *schmiernippel graisseur *schraube *schrauben *mutter "
    "*muttern unterlegscheibe beilagscheibe federring *niet *kugellager *rollenlager wälzlager nadellager "
    "flanschlager stehlager lager bout bouten zeskantbout inbusbout slotbout *schroef *moer *moeren "
    "sluitring veerring kogellager boulon vis écrou ecrou rondelle roulement tornillo perno tuerca arandela "
    "remache rodamiento bullone vite dado rondella rosetta rivetto cuscinetto parafuso porca arruela "
    "rolamento śruba sruba nakrętka nakretka podkładka podkladka łożysko šroub matice podložka ložisko "
    "*skruv bricka kullager болт винт гайка шайба заклепка заклёпка подшипник";
constexpr std::array<std::string_view, 9> unspaced_fasteners = {
    "螺栓", "螺钉", "螺母", "垫圈", "ボルト", "ナット", "ワッシャ", "座金", "볼트"};

/// Words for a part that carries another thing, and so is named after it.
constexpr std::string_view carriers =
    "bracket holder mount mounting support tab lug clamp retainer frame guard rack stand hanger carrier cage "
    "*halter *halterung *träger *rahmen *konsole *houder *steun *beugel soporte supporto suporte staffa "
    "кронштейн опора";
constexpr std::string_view structures =
    "plate housing block seat tube pipe bar beam flange boss cover spacer sleeve gusset pad base ring "
    "conveyor channel angle sheet strip rib shaft *platte *blech *bock *gehäuse *plaat plaque platine placa "
    "piastra chapa плита корпус";
constexpr std::string_view weld_words =
    "weld welded welding weldable schweiß* schweiss* anschweiß* anschweiss* las lasmoer lasbout souder soudé "
    "soldar saldare приварная приварной";

constexpr std::string_view iso_fasteners =
    "1207 1580 2009 4014 4016 4017 4018 4026 4027 4028 4029 4032 4033 4034 4035 4161 4162 4762 7040 7042 "
    "7045 7046 7049 7089 7090 7091 7092 7093 7094 7380 8673 8676 8765 10511 10642 10669 10673 14579 14580 "
    "14581 14583 15977";
constexpr std::string_view din_fasteners =
    "84 85 125 126 127 128 315 433 434 439 440 444 471 472 555 558 571 580 582 601 603 625 628 635 720 912 "
    "913 914 915 916 931 933 934 935 936 960 961 963 965 980 982 985 1587 6796 6798 6912 6914 6915 6916 6921 "
    "6923 7337 7349 7380 7981 7984 7985 7990 7991 9021";

constexpr std::string_view non_metals =
    "plastic plastics rubber nylon wood wooden plywood timber mdf glass acrylic plexiglas plexiglass perspex "
    "foam felt silicone neoprene teflon delrin polyethylene polypropylene polyamide polycarbonate "
    "polyurethane polystyrene pvc ptfe hdpe ldpe uhmw pmma epdm nbr pom osb lumber oak pine bamboo hardboard "
    "chipboard triplex multiplex cardboard printed pla petg abs lexan polycarb acetal fabric canvas cloth "
    "leather soft foil sticker decal kunststoff* gummi* *holz glas kunststof hout houten plastique "
    "caoutchouc bois verre plástico plastico caucho goma madera vidrio plastica gomma legno vetro borracha "
    "madeira vidro guma drewno пластик резина дерево фанера стекло";
/// Too short or too common to trust in a part's name.
constexpr std::string_view non_metal_materials =
    "abs pa pc pe pp pu pur ps pet petg pla peek tpu tpe fkm viton acetal oak pine beech birch maple ceramic "
    "concrete epoxy resin polymer cfrp gfrp";

constexpr std::string_view bought_things =
    "*motor *motors engine stepper servo nema gearbox reducer pump fan caster casters castor castors wheel "
    "wheels tyre tire jack actuator bearing bearings pulley belt switch microswitch relay sensor encoder "
    "controller battery heater heaters valve gauge knob magnet cable pcb psu *getriebe *pumpe lüfter "
    "lenkrolle bockrolle *schalter relais *ventil zwenkwiel wiel pomp moteur réducteur roulette roue pompe "
    "vérin rueda bomba motore ruota двигатель мотор редуктор колесо насос";
/// Things of no metal, which a metal part may be named after.
constexpr std::string_view soft_things = "gasket oring hose insulation dichtung schlauch";
/// Words that say only that a name is an assembly's, or which of several it is.
constexpr std::string_view fillers =
    "asm assy assembly unit full complete standard default copy mirror left right front rear upper lower "
    "baugruppe model dummy";

constexpr std::string_view bead_words =
    "weld welds bead beads weldbead weldseam *naht *nähte lasnaad soudure soldadura saldatura solda spoina "
    "шов";
constexpr std::string_view bead_adjectives =
    "fillet groove butt seam cosmetic solid body cordon cordón cordone de di сварной mirror";
constexpr std::string_view spot_words =
    "spot spots spotweld spotwelds weldspot weldspots weldpoint weldpoints rsw schweißpunkt* schweisspunkt* "
    "punktschweiß* punktschweiss* puntlas";
constexpr std::string_view point_words = "point points pt punto ponto punt de di";

bool names_metal(std::string_view name, const std::vector<std::string>& words) {
  return metal_in_name(name) != nullptr || any_in("alloy", words);
}

/// Without numbers and single letters, which only count or size things.
std::vector<std::string> meaningful(std::vector<std::string> words) {
  std::erase_if(words, [](const std::string& word) {
    return word.size() < 2 || (word[0] >= '0' && word[0] <= '9') || word == "mm";
  });
  return words;
}

bool cites_fastener_standard(const std::vector<std::string>& words) {
  for (std::size_t i = 1; i < words.size(); ++i) {
    const std::string& body = words[i - 1];
    if ((body == "iso" && is_in(iso_fasteners, words[i])) ||
        (body == "din" && is_in(din_fasteners, words[i])))
      return true;
    if (is_in("ucf ucfl ucp ucfc skf", body) && words[i].size() >= 3 && words[i][0] <= '9')
      return true;  // Bearing units.
  }
  return false;
}

}  // namespace

bool names_fastener(std::string_view name, bool assembly) {
  const std::vector<std::string> all = words_of(name), words = meaningful(all);
  if (any_in(weld_words, words) || any_in(carriers, words)) return false;
  if (cites_fastener_standard(all)) return true;
  if (!words.empty() && is_in(fasteners, words.back())) return true;  // "Flange nut" too.
  if (assembly || any_in(structures, words)) return false;
  return any_in(fasteners, words) || std::ranges::any_of(unspaced_fasteners, [name](std::string_view word) {
           return name.find(word) != std::string_view::npos;
         });
}

bool names_non_metal_part(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return (any_in(non_metals, words) || any_in(soft_things, words)) && !any_in(carriers, words) &&
         !names_metal(name, words);
}

bool is_non_metal(std::string_view material) {
  const std::vector<std::string> words = words_of(material);
  return (any_in(non_metals, words) || any_in(non_metal_materials, words)) && !names_metal(material, words);
}

bool names_bought(std::string_view name) {
  std::vector<std::string> words = meaningful(words_of(name));
  std::erase_if(words, [](const std::string& word) { return is_in(fillers, word) || (word.size() < 3); });
  // The last word names the thing: a "wheel motor" is a motor, and a "motor cradle" is not.
  return !words.empty() && is_in(bought_things, words.back()) && !any_in(weld_words, words) &&
         !any_in(carriers, words) && !any_in(structures, words);
}

bool names_what_it_holds(std::string_view name) {
  const std::vector<std::string> all = words_of(name), words = meaningful(all);
  const auto is_thing = [](const std::string& word) {
    return is_in(fasteners, word) || is_in(soft_things, word);
  };
  return std::ranges::any_of(words, is_thing) && !is_thing(words.back()) && !cites_fastener_standard(all) &&
         !any_in(non_metals, words);
}

bool names_pipe_fitting(std::string_view name) {
  const std::vector<std::string> words = meaningful(words_of(name));
  return !words.empty() && is_in("coupling coupler", words.back());
}

double thickness_in_name(std::string_view name) {
  const std::string text = lower_case(name);
  const auto is_digit = [&text](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  for (std::size_t begin = 0, end = 0;
       (begin = text.find_first_of("0123456789", end)) != std::string::npos;) {
    for (end = begin; is_digit(end) || (is_digit(end + 1) &&
                                        std::string_view(".,p").find(text[end]) != std::string_view::npos);)
      ++end;
    std::string figure = text.substr(begin, end - begin);
    std::ranges::replace_if(
        figure, [](char c) { return c == ',' || c == 'p'; }, '.');
    const std::vector<std::string> before = words_of(std::string_view(text).substr(0, begin));
    const bool is_labelled = !before.empty() && is_in("t thk thickness dicke ep", before.back());
    // "T2" alone is as likely the second of something.
    const bool is_meant = trimmed(std::string_view(text).substr(end)).starts_with("mm") ||
                          (is_labelled && (figure.size() > 2 || text[begin - 1] == '='));
    if (const double thickness = parse_number(figure).value_or(0);
        is_meant && thickness >= 0.2 && thickness <= 6)
      return thickness;
  }
  return 0;
}

std::string material_of(const Body& body, const Node& node) {
  if (!node.material.empty() && node.material != "Steel") return node.material;
  for (const std::string& name : {body.name, node.name}) {
    if (std::string grade = grade_in(name); !grade.empty()) return grade;
    if (const Metal* metal = metal_in_name(name); metal != nullptr && metal->density != steel_density)
      return joined(found_in(metal->words, words_of(name)), " ");
  }
  return node.material;
}

bool names_weldment(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return any_in(weld_words, words) || any_in("weldment* geschwei* soudure soldad* saldat* сварн*", words) ||
         name.find("焊") != std::string_view::npos || name.find("溶接") != std::string_view::npos;
}

bool names_bead(std::string_view name) {
  const std::vector<std::string> words = meaningful(words_of(name));
  const auto fits = [](const std::string& word) {
    return is_in(bead_words, word) || is_in(bead_adjectives, word);
  };
  const auto is_phrase = [](const std::string& a, const std::string& b) {
    return (a == "weld" || a == "fillet") && (b == "bead" || b == "weld" || b == "seam");
  };
  return (any_in(bead_words, words) && std::ranges::all_of(words, fits)) ||
         (std::ranges::adjacent_find(words, is_phrase) != words.end() && !any_in(structures, words) &&
          !any_in(carriers, words));
}

bool names_spot(std::string_view name) {
  const std::vector<std::string> words = meaningful(words_of(name));
  const auto fits = [](const std::string& word) {
    return is_in(bead_words, word) || is_in(point_words, word);
  };
  return any_in(spot_words, words) ||
         (any_in(bead_words, words) && (any_in(point_words, words) || std::ranges::all_of(words, fits)));
}

}  // namespace stepweld
