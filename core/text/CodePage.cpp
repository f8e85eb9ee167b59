#include "core/text/CodePage.h"

#include "core/text/Error.h"

#include <QRegularExpression>

#include <array>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#else
#include <iconv.h>
#endif

namespace setpiece {
namespace {

constexpr unsigned ascii = 20127, latin1 = 28591, eucJp = 20932, gb18030 = 54936;
constexpr std::size_t longestCharacter = 4;

/// Converts one character at a time, and gives nothing for what is not exactly that.
class Converter {
public:
    enum class Direction { Decode, Encode };

#ifdef Q_OS_WIN
    Converter(unsigned page, Direction direction)
        : m_from(direction == Direction::Decode ? page : CP_UTF8),
          m_to(direction == Direction::Decode ? CP_UTF8 : page) {}

    std::string operator()(std::string_view character) const {
        const std::string converted = convert(character, m_from, m_to);
        // Windows writes a question mark, or a letter that looks alike, for what it lacks.
        return m_to == CP_UTF8 || convert(converted, m_to, m_from) == character ? converted : "";
    }

private:
    static std::string convert(std::string_view character, unsigned from, unsigned to) {
        std::array<wchar_t, longestCharacter> wide{};
        std::array<char, 16> out{};
        const int units = MultiByteToWideChar(from, MB_ERR_INVALID_CHARS, character.data(),
                                              static_cast<int>(character.size()), wide.data(),
                                              static_cast<int>(wide.size()));
        if (units == 0 || from == ascii)
            return {};
        const int size = WideCharToMultiByte(to, 0, wide.data(), units, out.data(),
                                             static_cast<int>(out.size()), nullptr, nullptr);
        return {out.data(), static_cast<std::size_t>(size)};
    }

    unsigned m_from;
    unsigned m_to;
#else
    Converter(unsigned page, Direction direction) {
        const std::string name = page == ascii     ? "ASCII"
                                 : page == latin1  ? "ISO-8859-1"
                                 : page == eucJp   ? "EUC-JP"
                                 : page == gb18030 ? "GB18030"
                                                   : concat("CP", page);
        m_handle = direction == Direction::Decode ? iconv_open("UTF-8", name.c_str())
                                                  : iconv_open(name.c_str(), "UTF-8");
        if (reinterpret_cast<std::intptr_t>(m_handle) == -1)
            throw Error(concat("This system cannot convert the code page ", name, '.'));
    }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() {
        iconv_close(m_handle);
    }

    std::string operator()(std::string_view character) const {
        std::string in(character);
        std::array<char, 16> out{};
        char* from = in.data();
        char* to = out.data();
        std::size_t left = in.size();
        std::size_t room = out.size();
        const bool isExact = iconv(m_handle, &from, &left, &to, &room) == 0;
        iconv(m_handle, nullptr, nullptr, &to, &room);
        return isExact ? std::string(out.data(), to) : std::string();
    }

private:
    iconv_t m_handle;
#endif
};

bool isAscii(char byte) {
    return static_cast<unsigned char>(byte) < 0x80;
}

} // namespace

std::optional<CodePage> CodePage::named(std::string_view label) {
    static const std::array<std::pair<const char*, unsigned>, 7> names{
        {{"shiftjis|x?sjis|windows31j|ms932", 932},
         {"gbk|gb2312", 936},
         {"euckr|ksc56011987", 949},
         {"big5", 950},
         {"eucjp", eucJp},
         {"gb18030", gb18030},
         {"iso88591|latin1", latin1}}};
    const QString name = QString::fromUtf8(label).toLower().remove('-').remove('_');
    if (name.isEmpty() || name.startsWith("utf") || name == "unicode")
        return std::nullopt;
    for (const auto& [pattern, number] : names) {
        if (QRegularExpression(QRegularExpression::anchoredPattern(pattern)).match(name).hasMatch())
            return CodePage(label, number);
    }
    const auto numbered =
        QRegularExpression("^(?:windows|cp)(874|93[26]|949|950|125[0-7])$").match(name);
    return CodePage(label, numbered.hasMatch() ? numbered.captured(1).toUInt() : ascii);
}

std::string CodePage::decode(std::string_view bytes, Spellings& spellings) const {
    const Converter decoded(m_number, Converter::Direction::Decode);
    const Converter encoded(m_number, Converter::Direction::Encode);
    std::string text;
    while (!bytes.empty()) {
        std::size_t length = 1;
        std::string character =
            isAscii(bytes[0]) ? std::string(1, bytes[0]) : decoded(bytes.substr(0, 1));
        while (character.empty() && length < std::min(longestCharacter, bytes.size()))
            character = decoded(bytes.substr(0, ++length));
        if (character.empty())
            throw Error::at(text, text.size(),
                            concat("The file declares the encoding ", mention(m_label),
                                   m_number == ascii ? ", in which only ASCII can be read."
                                                     : ", but this is not a character in it."));
        if (!isAscii(bytes[0]) && encoded(character) != bytes.substr(0, length))
            spellings[character] = bytes.substr(0, length);
        text += character;
        bytes.remove_prefix(length);
    }
    return text;
}

std::string CodePage::encode(std::string_view text, Spellings spellings) const {
    const Converter decoded(m_number, Converter::Direction::Decode);
    const Converter encoded(m_number, Converter::Direction::Encode);
    std::erase_if(spellings,
                  [&](const auto& noted) { return decoded(noted.second) != noted.first; });
    std::string bytes;
    for (const char32_t code : QString::fromUtf8(text).toUcs4()) {
        if (code < 0x80) {
            bytes += static_cast<char>(code);
            continue;
        }
        const std::string character = QString::fromUcs4(&code, 1).toStdString();
        const auto [known, isNew] = spellings.try_emplace(character);
        if (isNew)
            known->second = encoded(character);
        if (isNew && decoded(known->second) != character)
            known->second = concat("&#", static_cast<std::uint32_t>(code), ';');
        bytes += known->second;
    }
    return bytes;
}

} // namespace setpiece
