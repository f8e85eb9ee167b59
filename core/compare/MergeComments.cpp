#include "core/compare/Merger.h"

#include <algorithm>

// Deleting an object leaves the comments above it to the next, since they may be a heading for all
// that follow. In the result the next may be another one, so theirs are taken off and left anew.
namespace setpiece {

void Merger::findHeadings(std::uint32_t index) {
    const LayerTrio& layer = m_layers[index];
    if (!layer.has(Base) || !layer.has(Ours) || !layer.sharesStyle || layer.follows)
        return;
    const Layer& theirs = level(Theirs).layer(layer.in[Theirs]);
    std::vector<Trio*> deleted;
    std::vector<std::string_view> comments;
    std::size_t nextRow = 0;
    const auto lookAtNext = [&] {
        // They may have added objects in between.
        for (std::size_t row = nextRow;; ++row) {
            const ObjectId next = row < theirs.objects.size() ? theirs.objects[row] : noObject;
            const std::vector<std::string_view> found = commentsIn(
                next == noObject ? theirs.frame->closing : level(Theirs).record(next).item.lead);
            const Trio* holder = trioOf(Theirs, next);
            const std::size_t own =
                commentsIn(!holder
                               ? std::string_view(level(Base).layer(layer.in[Base]).frame->closing)
                           : holder->has(Base) ? record(*holder, Base).item.lead
                                               : "")
                    .size();
            const bool isThere = found.size() >= own + comments.size() &&
                                 std::ranges::mismatch(comments, found).in1 == comments.end();
            if (isThere)
                m_headings[{index, next}] = comments.size();
            for (Trio* trio : deleted)
                trio->leavesHeading = isThere;
            if (isThere || !holder || holder->has(Base))
                break;
        }
        deleted.clear();
        comments.clear();
    };
    for (const ObjectId id : level(Base).layer(layer.in[Base]).objects) {
        Trio& trio = *trioOf(Base, id);
        if (trio.has(Theirs) && layerOf(trio, Theirs) == index) {
            if (!comments.empty())
                lookAtNext();
            nextRow = level(Theirs).object(trio.in[Theirs]).row + std::size_t{1};
        } else if (keeperOf(trio) == Ours && record(trio, Base).item.leadHasComment) {
            deleted.push_back(&trio);
            std::ranges::copy(commentsIn(record(trio, Base).item.lead),
                              std::back_inserter(comments));
        }
    }
    if (!comments.empty())
        lookAtNext();
}

std::string Merger::withoutHeadings(std::string_view trivia, ObjectId theirs,
                                    std::uint32_t layer) const {
    if (const auto count = m_headings.find({layer, theirs}); count != m_headings.end()) {
        const std::string_view last = commentsIn(trivia)[count->second - 1];
        trivia.remove_prefix(static_cast<std::size_t>(last.data() + last.size() - trivia.data()));
    }
    return std::string(trivia);
}

RecordPtr Merger::theirRecord(const Trio& trio) const {
    const ObjectId id = trio.in[Theirs];
    const RecordPtr& own = level(Theirs).object(id).record;
    if (!own->item.leadHasComment || !m_headings.contains({layerOf(trio, Theirs), id}))
        return own;
    return own->withTrivia(withoutHeadings(own->item.lead, id, layerOf(trio, Theirs)),
                           own->item.trail);
}

void Merger::leaveHeadings() {
    if (m_headings.empty())
        return;
    ObjectSet goes;
    ObjectSet leavesHeading;
    for (const Trio& trio : m_trios) {
        if (trio.isDead && trio.has(Ours))
            goes.insert(trio.result);
        if (trio.leavesHeading && trio.has(Ours))
            leavesHeading.insert(trio.result);
    }
    for (const LayerId layer : level(Ours).openLayers()) {
        const Frame& frame = *level(Ours).layer(layer).frame;
        std::string comments;
        for (const ObjectId id : level(Ours).layer(layer).objects) {
            const Item& item = level(Ours).record(id).item;
            if (goes.contains(id)) {
                comments += leavesHeading.contains(id) ? commentLines(item.lead, frame.list) : "";
                m_edit.remove(id);
            } else if (!comments.empty()) {
                m_edit.replace(id,
                               level(Ours).record(id).withTrivia(
                                   std::exchange(comments, {}) + onNewLine(item.lead, frame.list),
                                   item.trail));
            }
        }
        if (comments.empty())
            continue;
        auto withComments = std::make_shared<Frame>(frame);
        withComments->closing = comments + onNewLine(frame.closing, frame.list);
        m_edit.replaceFrame(layer, withComments);
    }
    m_edit.flush();
}

} // namespace setpiece
