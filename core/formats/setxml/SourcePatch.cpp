#include "core/formats/setxml/SourcePatch.h"

#include "core/formats/setxml/ObjectReader.h"
#include "core/formats/setxml/ObjectWriter.h"

#include <QRegularExpression>

namespace setpiece::setxml {
namespace {

/// The second `<a>` of one element answers to the second `<a>` of another.
class Children {
public:
    using Key = std::pair<std::string_view, std::size_t>;

    explicit Children(const XmlElement& parent) {
        std::map<std::string_view, std::size_t> seen;
        for (const XmlElement& child : parent.children)
            m_elements[keys.emplace_back(child.name, seen[child.name]++)] = &child;
    }
    [[nodiscard]] const XmlElement* find(const Key& key) const {
        const auto found = m_elements.find(key);
        return found == m_elements.end() ? nullptr : found->second;
    }

    std::vector<Key> keys;

private:
    std::map<Key, const XmlElement*> m_elements;
};

std::string_view trailingBlanks(std::string_view text) {
    return text.substr(text.find_last_not_of(xmlBlanks) + 1);
}

/// A merge of three: what differs between `then` and `now`, both in our spelling, is changed in
/// the source.
class Patch {
public:
    Patch(const XmlDocument& source, const XmlDocument& then, const XmlDocument& now)
        : m_source(source), m_then(then), m_now(now) {}

    [[nodiscard]] std::string merged(const XmlElement& source, const XmlElement& then,
                                     const XmlElement& now) const {
        // A template may have had us read as text what is a number by its shape.
        const bool isSameText = source.children.empty() && now.children.empty() &&
                                source.name == now.name && source.text == now.text;
        if (isSameText || isUnchanged(then, now))
            return m_source.sourceOf(source);
        const bool wasEmpty = source.opened == source.closed;
        const auto nameLength = QString::fromStdString(source.name).size();
        std::string attributes =
            m_source.slice(source.begin + 1 + nameLength, source.opened - (wasEmpty ? 2 : 1));
        if (wasEmpty)
            attributes.resize(attributes.size() - trailingBlanks(attributes).size());
        const bool staysGroup =
            !source.children.empty() && !then.children.empty() && !now.children.empty();
        return concat(
            '<', now.name, attributes, '>',
            staysGroup ? mergedChildren(source, then, now) : newContent(source, then, now),
            wasEmpty || now.name != source.name ? concat("</", now.name, '>')
                                                : m_source.slice(source.closing, source.closed));
    }

private:
    [[nodiscard]] bool isUnchanged(const XmlElement& then, const XmlElement& now) const {
        return m_then.sourceOf(then) == m_now.sourceOf(now);
    }

    [[nodiscard]] std::string newContent(const XmlElement& source, const XmlElement& then,
                                         const XmlElement& now) const {
        static const QRegularExpression comment("<!\\[CDATA\\[.*?\\]\\]>|<\\?.*?\\?>|(<!--.*?-->)",
                                                QRegularExpression::DotMatchesEverythingOption);
        const std::string old = m_source.slice(source.opened, source.closing);
        std::string content = m_now.slice(now.opened, now.closing);
        // Blanks that were not read as part of the value were padding around a number.
        if (const std::string_view value = withoutXmlBlanks(old);
            !value.empty() && old.find('<') == std::string::npos && then.text != source.text &&
            withoutXmlBlanks(then.text) == then.text && then.children.empty())
            return concat(old.substr(0, old.find(value)), content, trailingBlanks(old));
        for (const QRegularExpressionMatch& match :
             comment.globalMatch(QString::fromStdString(old)))
            content += match.captured(1).toStdString();
        return content;
    }

    [[nodiscard]] std::string mergedChildren(const XmlElement& source, const XmlElement& then,
                                             const XmlElement& now) const {
        const Children inSource(source);
        const Children inThen(then);
        const Children inNow(now);
        const std::string firstGap = m_source.slice(source.opened, source.children[0].begin);
        // By the child of the source that they follow; null for the start.
        std::map<const XmlElement*, std::string> added;
        const XmlElement* previous = nullptr;
        for (const Children::Key& key : inNow.keys) {
            if (inSource.find(key))
                previous = inSource.find(key);
            else if (!inThen.find(key) || !isUnchanged(*inThen.find(key), *inNow.find(key)))
                added[previous] +=
                    concat(trailingBlanks(firstGap), m_now.sourceOf(*inNow.find(key)));
        }
        std::string text = added[nullptr];
        qsizetype done = source.opened;
        for (const Children::Key& key : inSource.keys) {
            const XmlElement& child = *inSource.find(key);
            const XmlElement* before = inThen.find(key);
            const XmlElement* after = inNow.find(key);
            const std::string gap = m_source.slice(std::exchange(done, child.closed), child.begin);
            if (before && !after)
                text += gap.substr(0, gap.size() - trailingBlanks(gap).size());
            else if (before)
                text += gap + merged(child, *before, *after);
            else
                text += gap + (after ? m_now.sourceOf(*after) : m_source.sourceOf(child));
            text += added[&child];
        }
        return text + m_source.slice(done, source.closing);
    }

    const XmlDocument& m_source;
    const XmlDocument& m_then;
    const XmlDocument& m_now;
};

} // namespace

std::string patchSource(std::string_view source, const std::string& now, const XmlStyle& style) {
    const XmlDocument inSource(source);
    const std::string then =
        spellAsRead(ObjectReader(inSource, style).readObject(inSource.root), style);
    if (then == now)
        return inSource.sourceOf(inSource.root);
    const XmlDocument inThen(then);
    const XmlDocument inNow(now);
    return Patch(inSource, inThen, inNow).merged(inSource.root, inThen.root, inNow.root);
}

} // namespace setpiece::setxml
