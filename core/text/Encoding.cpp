#include "core/text/Encoding.h"

#include "core/text/ByteScan.h"
#include "core/text/Error.h"

#include <QStringDecoder>
#include <QStringEncoder>

#include <bit>

namespace setpiece {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

unsigned byteAt(std::string_view text, std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
}

/// Japanese text is runs of pairs that mostly start below 0xA0. Windows-1252 has only quotes and
/// dashes there, and those stand alone among ASCII letters.
bool looksLikeShiftJis(std::string_view text) {
    bool seen = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const unsigned lead = byteAt(text, i);
        if (lead < 0x80 || (lead > 0xA0 && lead < 0xE0))
            continue;
        if (byteAt(text, ++i) < 0x40)
            return false;
        seen |= lead < 0xA0 && (byteAt(text, i) >= 0x80 || byteAt(text, i + 1) >= 0x80);
    }
    return seen;
}

bool isLittleEndian(Encoding encoding) {
    return encoding == Encoding::Utf16Le || encoding == Encoding::Utf16LeNoMark;
}

bool hasMark(Encoding encoding) {
    return encoding == Encoding::Utf16Le || encoding == Encoding::Utf16Be;
}

Encoding detect(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        throw Error("The file is UTF-32 text. Save it as UTF-8.");
    if (bytes.starts_with(utf8Mark))
        return Encoding::Utf8WithMark;
    if (bytes.starts_with("\xFF\xFE"))
        return Encoding::Utf16Le;
    if (bytes.starts_with("\xFE\xFF"))
        return Encoding::Utf16Be;
    const auto isText = [&](std::size_t at) {
        return byteAt(bytes, at) >= '\t' && byteAt(bytes, at) < 0x7F;
    };
    if (isText(0) && isText(2) && bytes.size() >= 4 && bytes[1] == 0 && bytes[3] == 0)
        return Encoding::Utf16LeNoMark;
    if (isText(1) && isText(3) && bytes[0] == 0 && bytes[2] == 0)
        return Encoding::Utf16BeNoMark;
    return Encoding::Utf8;
}

SharedText fromUtf16(std::string_view bytes, Encoding encoding) {
    const std::string_view units = bytes.substr(hasMark(encoding) ? 2 : 0);
    QStringDecoder decoder(isLittleEndian(encoding) ? QStringDecoder::Utf16LE
                                                    : QStringDecoder::Utf16BE,
                           QStringDecoder::Flag::ConvertInitialBom);
    std::string text = QString(decoder(QByteArrayView(units))).toStdString();
    if (encodeText(text, encoding) != bytes)
        throw Error("The file is UTF-16 text, but it is damaged or stops half-way.");
    return SharedText::of(std::move(text));
}

} // namespace

std::size_t validUtf8Length(std::string_view text) {
    const char* end = text.data() + text.size();
    const char* at = text.data();
    while ((at = scan::pastAscii(at, end)) < end) {
        const int length = std::countl_one(static_cast<unsigned char>(*at));
        if (length == 0 || length > end - at || !QByteArrayView(at, length).isValidUtf8())
            break;
        at += length;
    }
    return static_cast<std::size_t>(at - text.data());
}

DecodedText decodeText(const SharedText& bytes) {
    DecodedText decoded{bytes, detect(bytes.view)};
    if (decoded.encoding == Encoding::Utf8WithMark)
        decoded.text.view.remove_prefix(utf8Mark.size());
    else if (decoded.encoding != Encoding::Utf8)
        decoded.text = fromUtf16(bytes.view, decoded.encoding);

    const std::string_view text = decoded.text.view;
    const std::size_t valid = validUtf8Length(text);
    if (valid == text.size())
        return decoded;
    const auto failure = [&](const std::string& message) {
        return Error::at(text.substr(0, valid), valid, message);
    };
    if (text.find('\0', valid) != std::string_view::npos)
        throw Error::inFile({}, "This is a binary file, not text: it holds a zero byte.",
                            failure({}).position);
    if (text.size() - valid < 4 && byteAt(text, valid) >= 0xC2 &&
        byteAt(text, text.size() - 1) >= 0x80)
        throw failure("The file stops half-way through a UTF-8 character.");
    throw failure(concat("The text is not UTF-8; it looks like ",
                         looksLikeShiftJis(text.substr(valid))
                             ? "Shift-JIS"
                             : "Windows-1252 or another legacy code page",
                         ". Save it as UTF-8 in a text editor."));
}

std::string encodeText(std::string_view text, Encoding encoding) {
    if (encoding == Encoding::Utf8 || encoding == Encoding::Utf8WithMark)
        return concat(encoding == Encoding::Utf8 ? "" : utf8Mark, text);
    QStringDecoder decoder(QStringDecoder::Utf8, QStringDecoder::Flag::ConvertInitialBom);
    QString units = decoder(QByteArrayView(text));
    if (hasMark(encoding))
        units.prepend(QChar::ByteOrderMark);
    QStringEncoder encoder(isLittleEndian(encoding) ? QStringEncoder::Utf16LE
                                                    : QStringEncoder::Utf16BE);
    return QByteArray(encoder(units)).toStdString();
}

} // namespace setpiece
