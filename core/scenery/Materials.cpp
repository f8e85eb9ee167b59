#include "core/scenery/Materials.h"

#include "core/scenery/TextureFile.h"
#include "core/text/SystemError.h"

#include <QFile>

#include <algorithm>

namespace setpiece {
namespace {

TexturePackage packageAt(const std::string& path) {
    auto file = std::make_shared<QFile>(QString::fromStdString(path));
    if (!file->open(QFile::ReadOnly))
        throw Error(cannot("read the file", file->errorString()));
    return TexturePackage([file, path](std::uint64_t at, std::uint64_t size) {
        const auto end = static_cast<std::uint64_t>(file->size());
        std::string bytes(at <= end && size <= end - at ? size : 0, '\0');
        if (bytes.size() != size || !file->seek(static_cast<qint64>(at)) ||
            file->read(bytes.data(), std::ssize(bytes)) != std::ssize(bytes))
            throw Error::inFile(path, "The file is cut off or damaged.");
        return bytes;
    });
}

} // namespace

ShelfItem Materials::find(const std::string& name, const Shelf& first) {
    const ShelfItem item = m_library.find(name, &first);
    if (!item)
        m_problems.add(Error::inFile(
            name, "It is in none of the stage's archives, so what uses it is drawn grey."));
    return item;
}

MaterialUse Materials::named(std::string_view name, const Shelf& shelfOfModel) {
    const ShelfItem item = find(concat(name, ".material"), shelfOfModel);
    if (!item)
        return {};
    const std::scoped_lock lock(m_mutex);
    const auto [known, isNew] = m_known.try_emplace(item.member);
    MaterialUse& use = known->second;
    if (isNew)
        m_problems.attempt(item.path(), [&] { use = read(name, item); });
    return use;
}

MaterialUse Materials::read(std::string_view name, const ShelfItem& item) {
    MaterialFile file = readMaterial(item.read().view, [&](const std::string& other) {
        const ShelfItem found = find(other, *item.shelf);
        return found ? std::optional(found.read()) : std::nullopt;
    });
    const auto material = std::make_shared<Material>(std::move(file.material));
    material->name = name;
    if (!file.picture.empty()) {
        if (const ShelfItem picture = find(file.picture + ".dds", *item.shelf))
            m_pictures.try_emplace(picture.path(), Wanted{picture})
                .first->second.users.push_back(material);
        else
            material->tint = missingMaterial()->tint;
    }
    return {material, file.uvSet};
}

void Materials::loadTextures(std::size_t bytes, const std::function<void(double)>& step) {
    std::map<std::string, std::optional<TexturePackage>> packages;
    const auto streamed = [&](const TextureFile& file, const std::string& name) {
        const auto [known, isNew] = packages.try_emplace(file.package);
        std::optional<TexturePackage>& package = known->second;
        if (const std::string path =
                isNew ? m_stage.find(concat("texture_streaming/", file.package, ".ntsp")) : "";
            !path.empty())
            m_problems.attempt(path, [&] { package = packageAt(path); });
        return package ? package->find(name.substr(0, name.rfind('.')), file.whole) : std::nullopt;
    };
    struct Candidate {
        const Wanted* wanted;
        /// The best first.
        std::vector<Picture> pictures;
    };
    std::vector<Candidate> candidates;
    for (const auto& entry : m_pictures) {
        step(0);
        const ShelfItem& item = entry.second.file;
        std::vector<Picture>& pictures = candidates.emplace_back(Candidate{&entry.second}).pictures;
        m_problems.attempt(entry.first, [&] {
            const TextureFile file = readTexture(item.read());
            pictures.push_back(file.picture);
            if (auto whole =
                    file.package.empty() ? std::nullopt : streamed(file, item.member->name))
                pictures.insert(pictures.begin(), std::move(*whole));
        });
    }
    std::ranges::stable_sort(candidates, {}, [](const Candidate& candidate) {
        return candidate.pictures.empty() ? 0 : candidate.pictures[0].sizeFrom(0);
    });
    TextureBudget budget(bytes, static_cast<std::size_t>(std::ranges::count_if(
                                    candidates, [](auto& one) { return !one.pictures.empty(); })));
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        step(static_cast<double>(i) / static_cast<double>(candidates.size()));
        const Wanted& wanted = *candidates[i].wanted;
        std::shared_ptr<const Texture> texture;
        for (const Picture& picture : candidates[i].pictures) {
            if (!texture)
                m_problems.attempt(wanted.file.path(), [&] { texture = budget.take(picture); });
        }
        for (const std::shared_ptr<Material>& material : wanted.users) {
            material->texture = texture;
            if (!texture)
                material->tint = missingMaterial()->tint;
        }
    }
}

} // namespace setpiece
