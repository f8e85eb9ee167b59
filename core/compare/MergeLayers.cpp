#include "core/compare/Merger.h"
#include "core/compare/Projection.h"
#include "core/compare/Wording.h"
#include "core/edit/Restyle.h"
#include "core/edit/Structure.h"
#include "core/formats/GameFormat.h"

#include <algorithm>

namespace setpiece {
namespace {

bool haveSameBytes(const Level& first, LayerId a, const Level& second, LayerId b) {
    const Frame& one = *first.layer(a).frame;
    const Frame& other = *second.layer(b).frame;
    return one.tree.text.view == other.tree.text.view && one.opening == other.opening &&
           one.closing == other.closing && one.encoding == other.encoding &&
           std::ranges::equal(first.layer(a).objects, second.layer(b).objects,
                              [&](ObjectId x, ObjectId y) {
                                  const Item& left = first.record(x).item;
                                  const Item& right = second.record(y).item;
                                  return left.body == right.body && left.lead == right.lead &&
                                         left.trail == right.trail;
                              });
}

bool areWrittenAlike(const Frame& a, const Frame& b) {
    const auto habits = [](const Frame& frame) {
        const TextStyle& style = frame.style;
        return std::tie(style.indent, style.newline, style.keys, style.commas, style.oneLine,
                        style.spaced, style.inlineVectors, frame.objectIndent);
    };
    return habits(a) == habits(b);
}

/// Marks the fewest numbers without which the rest rise.
std::vector<bool> outOfOrder(const std::vector<std::uint32_t>& numbers) {
    std::vector<bool> marks(numbers.size(), !std::ranges::is_sorted(numbers));
    if (marks.empty() || !marks[0])
        return marks;
    std::vector<std::size_t> ends;
    std::vector<std::size_t> previous(numbers.size());
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const auto end = std::ranges::lower_bound(ends, numbers[i], {},
                                                  [&](std::size_t at) { return numbers[at]; });
        previous[i] = end == ends.begin() ? numbers.size() : end[-1];
        (end == ends.end() ? ends.emplace_back() : *end) = i;
    }
    for (std::size_t i = ends.back(); i < numbers.size(); i = previous[i])
        marks[i] = false;
    return marks;
}

} // namespace

void Merger::editLayers() {
    for (const Trio& trio : m_trios) {
        if (!trio.isDead)
            m_layers[trio.layer].isDead = false;
    }
    // Opening a layer flushes, so that comes before any other edit.
    for (LayerTrio& layer : m_layers) {
        weighStyles(layer);
        findHeadings(static_cast<std::uint32_t>(&layer - m_layers.data()));
        if (!layer.isDead && !layer.has(Ours))
            openLayer(layer);
    }
    for (std::uint32_t layer = 0; layer < m_layers.size(); ++layer) {
        const LayerTrio& trio = m_layers[layer];
        if (trio.isDead || !trio.has(Theirs))
            continue;
        if (trio.has(Ours))
            mergeFrame(layer);
        else
            m_edit.replaceFrame(trio.result, level(Theirs).layer(trio.in[Theirs]).frame);
        placeTheirs(layer);
    }
    Objects relatives;
    for (Trio& trio : m_trios) {
        if (trio.isDead && trio.has(Ours) && m_headings.empty())
            m_edit.remove(trio.result);
        else if (!trio.isDead && mergeObject(trio) && !m_layers[trio.layer].follows &&
                 !level(Ours).layer(m_layers[trio.layer].result).medium)
            relatives.push_back(trio.result);
    }
    m_edit.flush();
    leaveHeadings();
    for (const LayerTrio& layer : m_layers) {
        if (layer.isDead && layer.has(Ours))
            m_edit.removeLayer(layer.result, Presence::Deleted);
    }
    placeAfterDependencies(m_edit, relatives);
}

void Merger::weighStyles(LayerTrio& layer) {
    if (!layer.has(Theirs))
        return;
    const Layer& theirs = level(Theirs).layer(layer.in[Theirs]);
    if (!layer.has(Ours)) {
        layer.follows = layer.sharesStyle = true;
        return;
    }
    const Layer& ours = level(Ours).layer(layer.in[Ours]);
    if (!haveOneFormat(ours, theirs))
        return;
    const bool isSameDialect =
        hasExtension(ours.name(), ".hjson") == hasExtension(theirs.name(), ".hjson") ||
        !isHsonName(ours.name()) || !isHsonName(theirs.name());
    layer.follows = layer.has(Base) && isSameDialect &&
                    haveSameBytes(level(Base), layer.in[Base], level(Ours), layer.in[Ours]);
    // A side that has been written anew has no object left with the bytes of the base.
    const auto keepsStyle = [&](Role side, const Layer& version) {
        if (!layer.has(Base))
            return false;
        const auto isUntouched = [&](ObjectId id) {
            const Trio& trio = *trioOf(side, id);
            return trio.has(Base) && record(trio, side).item.body == record(trio, Base).item.body;
        };
        const auto isRespelled = [&](ObjectId id) {
            const Trio& trio = *trioOf(side, id);
            return trio.has(Base) && !differ(trio, Base, side) && !hasComments(record(trio, side));
        };
        const Objects& objects = version.objects;
        const auto some = std::span(objects).first(std::min<std::size_t>(objects.size(), 16));
        return std::ranges::any_of(objects, isUntouched) ||
               (areWrittenAlike(*version.frame, *level(Base).layer(layer.in[Base]).frame) &&
                std::ranges::none_of(some, isRespelled));
    };
    layer.sharesStyle =
        layer.follows || ours.medium || (keepsStyle(Theirs, theirs) && keepsStyle(Ours, ours));
}

void Merger::openLayer(LayerTrio& layer) {
    const Layer& theirs = level(Theirs).layer(layer.in[Theirs]);
    Layer added{.draftName = std::string(theirs.name()), .medium = theirs.medium};
    // A folder's HSON files open in place of its game files, so it must not get both.
    const std::vector<LayerId> open = level(Ours).openLayers();
    if (theirs.medium && !open.empty() && std::ranges::none_of(open, [&](LayerId other) {
            return level(Ours).layer(other).medium != nullptr;
        }))
        added = {.draftName = concat(theirs.stem(), ".hson")};
    layer.result = m_edit.addLayer(std::move(added), {theirs.frame, {}});
    m_versions[Ours].layers.resize(layer.result + 1,
                                   static_cast<std::uint32_t>(&layer - m_layers.data()));
}

void Merger::mergeFrame(std::uint32_t index) {
    const LayerTrio& layer = m_layers[index];
    const Layer& ours = level(Ours).layer(layer.in[Ours]);
    const Layer& theirs = level(Theirs).layer(layer.in[Theirs]);
    const Layer* base = layer.has(Base) ? &level(Base).layer(layer.in[Base]) : nullptr;
    if (base && m_options.extent == Extent::WholeLevel && theirs.stem() != base->stem() &&
        theirs.stem() != ours.stem() &&
        (ours.stem() == base->stem() ||
         settleLayer(index, "name",
                     {.cause = "Each side gave it another name.",
                      .ours = printable(ours.name()),
                      .theirs = printable(theirs.name())}) == Theirs))
        m_edit.renameLayer(layer.result,
                           concat(theirs.stem(), ours.name().substr(ours.stem().size())));
    const bool hasObjects = theirs.objects.empty() && std::ranges::any_of(m_trios, [&](auto& trio) {
                                return !trio.isDead && trio.layer == index;
                            });
    if (layer.follows) {
        if (!haveSameBytes(level(Ours), layer.in[Ours], level(Theirs), layer.in[Theirs]))
            m_edit.replaceFrame(layer.result,
                                hasObjects ? theirs.frame->readyForObjects() : theirs.frame);
        return;
    }
    if (!haveOneFormat(base ? *base : ours, theirs))
        return;

    const Frame& was = base ? *base->frame : *ours.frame;
    auto frame = std::make_shared<Frame>(*ours.frame);
    bool takesComments = false;
    for (const auto part : {&Frame::opening, &Frame::closing}) {
        const std::string their = part == &Frame::closing
                                      ? withoutHeadings(theirs.frame->closing, noObject, index)
                                      : theirs.frame->opening;
        if (layer.sharesStyle && commentsIn(their) != commentsIn(was.*part) &&
            commentsIn((*frame).*part) == commentsIn(was.*part)) {
            (*frame).*part = their;
            frame->openingEndsInComment |= theirs.frame->openingEndsInComment;
            takesComments = true;
        }
    }
    const bool takesText = base && layer.sharesStyle && !hasObjects &&
                           haveOneFormat(ours, theirs) &&
                           frame->tree.text.view == was.tree.text.view &&
                           theirs.frame->tree.text.view != was.tree.text.view;
    if (takesText)
        frame->tree = theirs.frame->tree;
    if (takesText || takesComments)
        m_edit.replaceFrame(layer.result, ours.objects.empty() && !theirs.objects.empty()
                                              ? frame->readyForObjects()
                                              : frame);
    const auto rootOf = [&](Role role) {
        if (!layer.has(role))
            return Value::object();
        Value root = level(role).layer(layer.in[role]).frame->tree.toValue();
        std::erase_if(root.children(), [&](const Value& member) {
            return member.key() == "objects" ||
                   (role != Ours && isFormatNote(member.key()) && !haveOneFormat(ours, theirs));
        });
        renameIds(root, level(role), layer.in[role], m_versions[role].renaming);
        return root;
    };
    Value merged =
        mergeRoots(rootOf(Base), rootOf(Ours), rootOf(Theirs),
                   [&](const ValuePath& path, const Value* our, const Value* their) {
                       return static_cast<Side>(settleLayer(
                           index, "value",
                           {.path = path,
                            .cause = concat("Both sides changed ", wordsFor(path), '.'),
                            .ours = wordsFor(our, level(Ours), layer.in[Ours]),
                            .theirs = wordsFor(their, level(Theirs), layer.in[Theirs])}));
                   });
    takeMember(merged, m_edit.frame(layer.result).tree.toValue(), "objects");
    m_edit.editFrame(layer.result, [&](TextEditor& text) { editInto(text, merged); });
}

/// By place in `m_trios`: the objects that a side has moved within the layer.
ObjectSet Merger::displacedIn(std::uint32_t layer, Role side) {
    ObjectSet displaced;
    if (!m_layers[layer].has(side))
        return displaced;
    std::vector<std::uint32_t> trios;
    for (const ObjectId id : level(side).layer(m_layers[layer].in[side]).objects) {
        // The trios of the base are in its order.
        if (const Trio& trio = *trioOf(side, id); trio.has(Base) && layerOf(trio, Base) == layer)
            trios.push_back(m_versions[side].trios[id]);
    }
    const std::vector<bool> marks = outOfOrder(trios);
    for (std::size_t i = 0; i < trios.size(); ++i) {
        if (marks[i])
            displaced.insert(trios[i]);
    }
    return displaced;
}

/// What they added or moved goes before the next object that both sides have left in its place.
void Merger::placeTheirs(std::uint32_t index) {
    const LayerTrio& layer = m_layers[index];
    const ObjectSet byUs = displacedIn(index, Ours);
    const ObjectSet byThem = displacedIn(index, Theirs);
    std::vector<Trio*> waiting;
    const auto placeBefore = [&](ObjectId anchor) {
        for (Trio* trio : std::exchange(waiting, {})) {
            if (trio->has(Ours))
                m_edit.move(trio->result, layer.result, anchor);
            else
                trio->result = m_edit.add(layer.result, theirRecordIn(*trio, layer), anchor);
        }
    };
    for (const ObjectId id : level(Theirs).layer(layer.in[Theirs]).objects) {
        Trio& trio = *trioOf(Theirs, id);
        const std::uint32_t place = m_versions[Theirs].trios[id];
        if (trio.isDead || trio.layer != index)
            continue;
        const bool isHere = trio.has(Ours) && layerOf(trio, Ours) == index;
        if (isHere && byUs.contains(place))
            continue;
        if (!isHere || byThem.contains(place))
            waiting.push_back(&trio);
        else if (!waiting.empty())
            placeBefore(trio.result);
    }
    placeBefore(noObject);
}

} // namespace setpiece
