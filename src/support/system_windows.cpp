#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
// It needs windows.h.
#include <shellapi.h>
#undef near
#undef far

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <map>
#include <memory>
#include <utility>

#include <stepweld/console.hpp>
#include <stepweld/error.hpp>

#include "support/system.hpp"
#include "support/text.hpp"

namespace stepweld::os {
namespace {

namespace fs = std::filesystem;

constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Network drives refuse much more in one call.
constexpr std::size_t largest_transfer = 1 << 24;

int count_for_windows(std::size_t size) {
  if (size > INT_MAX) throw Error("the text is too long for Windows to convert");
  return static_cast<int>(size);
}

std::string narrow(std::wstring_view wide) {
  const int size = count_for_windows(wide.size());
  std::string text(WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, nullptr, 0, nullptr, nullptr), '\0');
  WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, text.data(), count_for_windows(text.size()), nullptr,
                      nullptr);
  return text;
}

std::wstring widened(std::string_view bytes, UINT page = CP_UTF8) {
  const int size = count_for_windows(bytes.size());
  std::wstring wide(MultiByteToWideChar(page, 0, bytes.data(), size, nullptr, 0), L'\0');
  MultiByteToWideChar(page, 0, bytes.data(), size, wide.data(), count_for_windows(wide.size()));
  return wide;
}

/// The text of a call that gives the size that it needs if it has too little room. Empty if it fails.
template <class Call>
std::wstring text_from(const Call& call) {
  std::wstring text(call(nullptr, 0), L'\0');
  const std::size_t size = call(text.data(), static_cast<DWORD>(text.size()));
  text.resize(size <= text.size() ? size : 0);
  return text;
}

Error failure(std::string_view action, DWORD code = GetLastError(), Location where = {}) {
  std::array<wchar_t, 512> buffer{};
  std::string reason =
      narrow({buffer.data(), FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS,
                                            nullptr, code, 0, buffer.data(), 512, nullptr)});
  reason.erase(reason.find_last_not_of(". \r\n") + 1);
  return Error(std::string(action) + ": " + (reason.empty() ? "error " + std::to_string(code) : reason),
               std::move(where));
}

/// Absolute, and in the form that may be longer than 260 characters. A device starts with \\.\.
std::wstring full_name(const fs::path& path) {
  const std::wstring full = text_from(
      [&path](wchar_t* text, DWORD size) { return GetFullPathNameW(path.c_str(), size, text, nullptr); });
  if (full.starts_with(LR"(\\.\)") || full.starts_with(LR"(\\?\)")) return full;
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

class Handle {
 public:
  Handle(const fs::path& path, DWORD access, DWORD how = OPEN_EXISTING, DWORD flags = FILE_ATTRIBUTE_NORMAL)
      : value(CreateFileW(full_name(path).c_str(), access, share_all, nullptr, how, flags, nullptr)) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() {
    if (is_open()) CloseHandle(value);
  }

  bool is_open() const { return value != INVALID_HANDLE_VALUE; }
  bool close() { return CloseHandle(std::exchange(value, INVALID_HANDLE_VALUE)) != 0; }

  /// A doomed file goes with its handle, also when Ctrl-C ends the process.
  bool set_doomed(bool doomed) const {
    FILE_DISPOSITION_INFO info{doomed};
    return SetFileInformationByHandle(value, FileDispositionInfo, &info, sizeof info) != 0;
  }

  HANDLE value;
};

bool write_all(HANDLE file, std::string_view content) {
  for (DWORD written = 0; !content.empty(); content.remove_prefix(written)) {
    const auto size = static_cast<DWORD>(std::min(content.size(), largest_transfer));
    if (WriteFile(file, content.data(), size, &written, nullptr) == 0) return false;
  }
  return true;
}

HANDLE as_handle(std::intptr_t number) { return reinterpret_cast<HANDLE>(number); }

/// Zero if the name has none.
UINT code_page_of(std::string_view name) {
  static const std::map<std::string_view, UINT> named = {{"utf8", CP_UTF8},
                                                         {"ascii", 20127},
                                                         {"latin1", 28591},
                                                         {"latin2", 28592},
                                                         {"gbk", 936},
                                                         {"gb2312", 936},
                                                         {"gb18030", 54936},
                                                         {"big5", 950},
                                                         {"euc-kr", 949},
                                                         {"uhc", 949},
                                                         {"euc-jp", 20932},
                                                         {"shift-jis", 932},
                                                         {"shift_jis", 932},
                                                         {"sjis", 932},
                                                         {"koi8-r", 20866},
                                                         {"koi8-u", 21866},
                                                         {"macintosh", 10000},
                                                         {"mac-cyrillic", 10007},
                                                         {"mac-centraleurope", 10029},
                                                         {"tis-620", 874}};
  if (named.contains(name)) return named.at(name);
  constexpr std::array<std::pair<std::string_view, UINT>, 5> numbered = {
      {{"cp", 0}, {"windows-", 0}, {"ibm", 0}, {"iso-8859-", 28590}, {"iso8859-", 28590}}};
  const char* const end = name.data() + name.size();
  for (const auto& [prefix, first] : numbered)
    if (UINT number = 0;
        name.starts_with(prefix) && std::from_chars(name.data() + prefix.size(), end, number).ptr == end)
      return first + number;
  return 0;
}

}  // namespace

InputFile::InputFile(const fs::path& path) {
  HANDLE file = INVALID_HANDLE_VALUE;
  if (path == "-") {
    if (DuplicateHandle(GetCurrentProcess(), GetStdHandle(STD_INPUT_HANDLE), GetCurrentProcess(), &file, 0,
                        FALSE, DUPLICATE_SAME_ACCESS) == 0)
      throw failure("cannot open");
  } else {
    Handle opened(path, GENERIC_READ);
    if (!opened.is_open()) throw failure("cannot open");
    std::swap(file, opened.value);
  }
  handle_ = reinterpret_cast<std::intptr_t>(file);
}

InputFile::~InputFile() { CloseHandle(as_handle(handle_)); }

std::optional<std::uint64_t> InputFile::remaining() const {
  const HANDLE file = as_handle(handle_);
  LARGE_INTEGER size{}, place{};
  if (GetFileType(file) != FILE_TYPE_DISK || GetFileSizeEx(file, &size) == 0 ||
      SetFilePointerEx(file, {}, &place, FILE_CURRENT) == 0)
    return std::nullopt;
  return size.QuadPart - std::min(place.QuadPart, size.QuadPart);
}

std::size_t InputFile::read(char* into, std::size_t most) const {
  DWORD count = 0;
  // A pipe's end is reported as a fault.
  if (ReadFile(as_handle(handle_), into, static_cast<DWORD>(std::min(most, largest_transfer)), &count,
               nullptr) == 0 &&
      GetLastError() != ERROR_BROKEN_PIPE && GetLastError() != ERROR_HANDLE_EOF)
    throw failure("cannot read");
  return count;
}

bool is_stream(const fs::path& path) {
  const std::wstring full = full_name(path);
  return full.starts_with(LR"(\\.\)") && full.find(L':') == std::wstring::npos;
}

void write_stream(const fs::path& path, std::string_view content) {
  Handle device(path, GENERIC_WRITE);
  if (!device.is_open() || !write_all(device.value, content) || !device.close())
    throw failure("cannot write");
}

void replace_file(const fs::path& path, std::string_view content) {
  const fs::path real = real_path(path);
  const std::wstring target = full_name(real.empty() ? path : real);
  // This fails for a folder, a read-only file, and one that a spreadsheet has open.
  if (!real.empty()) {
    if (const Handle old(real, GENERIC_WRITE); !old.is_open()) throw failure("cannot write");
  }
  for (int attempt = 0;; ++attempt) {
    const std::wstring temporary = target.substr(0, target.rfind(L'\\') + 1) + L".stepweld-" +
                                   std::to_wstring(GetCurrentProcessId()) + L"-" + std::to_wstring(attempt);
    Handle file(temporary, GENERIC_WRITE | DELETE, CREATE_NEW);
    if (!file.is_open() && GetLastError() == ERROR_FILE_EXISTS) continue;
    if (!file.is_open()) throw failure("cannot write");
    const bool doomed = file.set_doomed(true);
    // ReplaceFileW keeps the old file's access rights. Where it cannot work, a plain move will do.
    if (write_all(file.value, content) && FlushFileBuffers(file.value) != 0 &&
        (!doomed || file.set_doomed(false)) && file.close() &&
        ((!real.empty() && ReplaceFileW(target.c_str(), temporary.c_str(), nullptr,
                                        REPLACEFILE_IGNORE_MERGE_ERRORS, nullptr, nullptr) != 0) ||
         MoveFileExW(temporary.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) !=
             0))
      return;
    const DWORD code = GetLastError();
    // ReplaceFileW can fail when it has already taken the old file away. Then this is the only copy.
    if (!real.empty() && GetFileAttributesW(target.c_str()) == INVALID_FILE_ATTRIBUTES)
      throw failure("the old file is gone and the new one is still called " + narrow(temporary), code);
    DeleteFileW(temporary.c_str());
    throw failure("cannot write", code);
  }
}

bool same_file(const fs::path& input, const fs::path& output) {
  if (is_stream(input) || is_stream(output)) return false;
  const Handle named(input, FILE_READ_ATTRIBUTES), written(output, FILE_READ_ATTRIBUTES);
  BY_HANDLE_FILE_INFORMATION in{}, out{};
  return GetFileInformationByHandle(input == "-" ? GetStdHandle(STD_INPUT_HANDLE) : named.value, &in) != 0 &&
         GetFileInformationByHandle(written.value, &out) != 0 &&
         in.dwVolumeSerialNumber == out.dwVolumeSerialNumber && in.nFileIndexHigh == out.nFileIndexHigh &&
         in.nFileIndexLow == out.nFileIndexLow;
}

fs::path real_path(const fs::path& path) {
  if (is_stream(path)) return {};
  const Handle file(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
  if (!file.is_open()) return {};
  std::wstring real = text_from(
      [&file](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(file.value, text, size, 0); });
  if (real.empty()) real = full_name(path);  // Some virtual drives cannot tell.
  return real.starts_with(LR"(\\?\UNC\)") ? L'\\' + real.substr(7) : real.substr(4);
}

std::optional<std::string> converted(std::string_view bytes, const std::string& encoding) {
  if (encoding.starts_with("utf-16")) {  // It is Windows's own, and so has no code page.
    std::string units(bytes);
    if (encoding.ends_with("be") || bytes.starts_with("\xFE\xFF"))
      for (std::size_t i = 1; i < units.size(); i += 2) std::swap(units[i - 1], units[i]);
    return narrow({reinterpret_cast<const wchar_t*>(units.data()), units.size() / 2});
  }
  const UINT page = code_page_of(encoding);
  if (page == 0 || IsValidCodePage(page) == 0) return std::nullopt;
  const std::wstring wide = widened(bytes, page);
  if (page != 1258 || wide.empty()) return narrow(wide);
  // The Vietnamese page writes accents apart from their letters. iconv joins them.
  return narrow(text_from([&wide](wchar_t* text, DWORD size) {
    return static_cast<DWORD>(FoldStringW(MAP_PRECOMPOSED, wide.data(), count_for_windows(wide.size()), text,
                                          static_cast<int>(size)));
  }));
}

void prefer_huge_pages(void* /*block*/, std::size_t /*bytes*/) {}

unsigned usable_cores() {
  DWORD_PTR own = 0, all = 0;
  const bool is_confined =
      GetProcessAffinityMask(GetCurrentProcess(), &own, &all) != 0 && own != 0 && own != all;
  return is_confined ? static_cast<unsigned>(std::popcount(own)) : std::thread::hardware_concurrency();
}

unsigned most_threads() { return 256; }

std::thread start_helper(std::function<void()> work) { return std::thread(std::move(work)); }

}  // namespace stepweld::os

namespace stepweld::console {
namespace {

HANDLE handle_of(Stream stream) {
  return GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

}  // namespace

std::vector<std::string> start(int /*argc*/, char** /*argv*/) {
  if (DWORD mode = 0; GetConsoleMode(handle_of(Stream::error), &mode) != 0)  // For the line of progress.
    SetConsoleMode(handle_of(Stream::error), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  // Those of `main` have lost every letter that the system's code page lacks.
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count),
                                                             LocalFree);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(os::narrow(wide.get()[i]));
  return words;
}

std::vector<std::string> expanded(const std::string& name) {
  const std::size_t folder_end = name.find_last_of("/\\:") + 1;
  if (name.find_first_of("*?", folder_end) == std::string::npos) return {name};
  WIN32_FIND_DATAW entry{};
  const HANDLE search = FindFirstFileW(os::full_name(name).c_str(), &entry);
  if (search == INVALID_HANDLE_VALUE) return {name};
  const std::unique_ptr<void, decltype(&FindClose)> closer(search, FindClose);
  std::vector<std::string> files;
  do {
    if ((entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0)
      files.push_back(name.substr(0, folder_end) + os::narrow(entry.cFileName));
  } while (FindNextFileW(search, &entry) != 0);
  std::sort(files.begin(), files.end());
  return files.empty() ? std::vector{name} : files;
}

bool is_terminal(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

void write(Stream stream, std::string_view bytes) {
  bool done = true;
  if (is_terminal(stream)) {
    const std::wstring wide = os::widened(bytes);
    DWORD written = 0;
    for (std::wstring_view rest = wide; done && !rest.empty(); rest.remove_prefix(written)) {
      const auto size = static_cast<DWORD>(std::min<std::size_t>(rest.size(), 8192));
      const DWORD whole = size > 1 && IS_HIGH_SURROGATE(rest[size - 1]) ? size - 1 : size;
      done = WriteConsoleW(handle_of(stream), rest.data(), whole, &written, nullptr) != 0;
    }
  } else {
    done = os::write_all(handle_of(stream), bytes);
  }
  if (done) return;
  const DWORD code = GetLastError();
  if (code == ERROR_NO_DATA || code == ERROR_BROKEN_PIPE || code == ERROR_PIPE_NOT_CONNECTED)
    throw Error("the reader has gone", {}, Error::Kind::cancelled);
  throw os::failure("cannot write", code, {stream == Stream::output ? "<stdout>" : "<stderr>"});
}

}  // namespace stepweld::console

/// GCC 12.2's `std::filesystem::path` gives narrow strings in UTF-8, but takes them through `mbrtowc`, for
/// which msvcrt has no UTF-8. The command is linked with --wrap=mbrtowc, so that names go both ways.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* wide, const char* bytes, std::size_t count,
                                      std::mbstate_t* state) {
  if (*state != 0) {  // The second half of a pair takes its character's last byte.
    *wide = static_cast<wchar_t>(std::exchange(*state, 0));
    return 1;
  }
  std::string_view rest(bytes, count);
  const char32_t code = stepweld::pop_utf8(rest);
  if (code > 0xFFFF) *state = static_cast<std::mbstate_t>(0xDC00 + (code & 0x3FF));
  *wide = static_cast<wchar_t>(code > 0xFFFF ? 0xD800 + ((code - 0x10000) >> 10) : code);
  return code > 0xFFFF ? 3 : count - rest.size();
}

#endif
