#pragma once

#include "core/formats/GameFormat.h"
#include "core/formats/NumberedIds.h"
#include "core/formats/Placements.h"
#include "core/model/EffectiveValues.h"

namespace setpiece {

/// One export of a layer, or the inspection of one of its objects. It words the notices and holds
/// the rules that all formats share; a format adds `encode` and `encodeAlone`.
class LayerExport {
public:
    LayerExport(const Level& level, LayerId layer);
    virtual ~LayerExport() = default;

    /// Leaves out the excluded and the broken objects, which it counts and reports.
    Exported write(std::string_view previous);
    std::vector<Notice> inspect(ObjectId id);

    // With `noObject`, the path starts at the root of the file.
    void warn(ObjectId id, const ValuePath& path, std::string_view cause);
    /// A warning of something that the file will not hold.
    void lose(ObjectId id, const ValuePath& path, std::string_view cause);
    void loseQuietly() { m_result.isWhole = false; }
    void refuse(ObjectId id, const ValuePath& path, std::string_view cause);
    /// Runs `work`, and forgets what it warns of, loses or refuses.
    void unheard(const std::function<void()>& work);

    /// For a link, at `path`, whose target may be excluded.
    void checkLink(ObjectId id, const ValuePath& path, const Uuid& link);
    /// Checks it too. 0 without `m_ids`.
    std::uint32_t numberOfLink(ObjectId id, const ValuePath& path, const Uuid& link);

protected:
    /// The file. It need not be made once `m_result` has failed.
    virtual std::string encode(const Objects& objects, std::string_view previous) = 0;
    /// As much of that as does not depend on the other objects, for the notices alone.
    virtual void encodeAlone(ObjectId id) = 0;

    /// Refuses the value at `path` if `work` throws an Error.
    void attempt(ObjectId id, const ValuePath& path, const std::function<void()>& work);
    /// Notes whether the object has what no game file holds, and nobody needs telling of: comments,
    /// custom properties, being hidden. `object` is its effective value; the file holds `held`.
    void noteExtras(ObjectId id, Node object, std::span<const std::string_view> held = {});
    /// For an object that is written with no parent. Says nothing if it has none, or only groups.
    void loseParent(ObjectId id, std::string_view cause);
    void loseScale(ObjectId id);
    /// The bytes for a text that ends in a zero byte: those in `note`, if it was read from them.
    std::string storedText(ObjectId id, const ValuePath& path, const std::string& text, Node note);
    [[nodiscard]] Node root() const { return m_level.layer(m_layer).frame->root(); }

    const Level& m_level;
    LayerId m_layer;
    Exported m_result;
    EffectiveValues m_values{m_level};
    Placements m_placements{m_level};
    /// For a format with numbers as ids. Only `encode` makes it, since it looks at the whole level.
    std::unique_ptr<NumberedIds> m_ids;

private:
    /// Refuses an object whose standard properties are at fault.
    bool isSound(ObjectId id);
    bool isMarkedUnread(ObjectId id);

    EffectiveValues m_marks;
};

} // namespace setpiece
