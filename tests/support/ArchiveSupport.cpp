#include "tests/support/ArchiveSupport.h"

#include "core/binary/Compression.h"
#include "core/storage/archive/ArFiles.h"
#include "core/storage/archive/PacFile.h"

#include <QDirIterator>

namespace setpiece::test {

using namespace std::string_literals;

std::string pacOf(const Members& members, std::string_view version) {
    PacFile pac = PacFile::empty(version);
    for (const auto& [name, bytes] : members)
        pac.put(name, bytes);
    return pac.write();
}

std::string richPacOf(const Members& layouts) {
    const auto entry = [](const char* stem, const char* extension, std::string_view data) {
        PacBody::Entry made{stem, extension, std::string(PacBody::entrySize, '\0'), data};
        putInteger(made.record, 0, checksumOf(stem), 4);
        putInteger(made.record, 4, data.size(), 4);
        return made;
    };
    PacFile pac = PacFile::empty("403");
    PacBody split = pac.root;
    split.types = {{"ResTexture", {entry("sky", "dds", "pixels, pixels, pixels")}}};
    const std::string body = split.write(4);
    pac.file = SharedText::of(packLz4(body));
    PackedBody packed{0, static_cast<std::uint32_t>(pac.file.view.size()),
                      static_cast<std::uint32_t>(body.size()), 1};
    appendInteger(packed.chunkList, packed.packedSize, 4);
    appendInteger(packed.chunkList, packed.unpackedSize, 4);
    pac.root.splits = {{"rich.pac.000", packed}};
    pac.root.types = {split.types[0], {"ResVibration", {entry("notes", "hson", "{objects: []}")}}};
    putInteger(pac.root.types[0].entries[0].record, 0x28, 1, 2);
    pac.parents = {"stage\\common"};
    for (const auto& [name, bytes] : layouts)
        pac.put(name, bytes);
    return pac.write();
}

std::string arOf(const Members& members) {
    ArSplit split;
    for (const auto& [name, bytes] : members)
        split.entries.push_back({name, bytes});
    return split.write();
}

std::string writeAr(const std::string& stem, const std::vector<Members>& splits) {
    const ArPath path{stem + ".ar"};
    ArList list;
    for (const Members& members : splits) {
        const std::string bytes = arOf(members);
        putFile(path.splitNumbered(list.splitSizes.size()), bytes);
        list.splitSizes.push_back(static_cast<std::uint32_t>(bytes.size()));
        for (const auto& member : members)
            list.names.push_back(member.first);
    }
    putFile(path.list(), list.write());
    return path.splitNumbered(0);
}

std::string cabinetOf(std::string_view bytes) {
    constexpr std::size_t blockSize = 0x8000;
    std::string cabinet = "MSCF";
    cabinet.resize(0x40);
    putInteger(cabinet, 0x1C, 3, 2);
    putInteger(cabinet, 0x24, cabinet.size(), 4);
    putInteger(cabinet, 0x28, alignUp(bytes.size(), blockSize) / blockSize, 2);
    putInteger(cabinet, 0x2A, 1, 2);
    for (std::size_t at = 0; at < bytes.size(); at += blockSize) {
        const std::string packed = "CK" + packDeflate(bytes.substr(at, blockSize));
        appendInteger(cabinet, 0, 4);
        appendInteger(cabinet, packed.size(), 2);
        appendInteger(cabinet, bytes.substr(at, blockSize).size(), 2);
        cabinet += packed;
    }
    return cabinet;
}

std::string xcompressOf(std::string_view bytes) {
    const std::uint64_t blockHeader = 3U << 28U | bytes.size() << 4U;
    std::string frame;
    appendInteger(frame, blockHeader >> 16U, 2);
    appendInteger(frame, blockHeader, 2);
    for (int repeatedOffset = 0; repeatedOffset < 3; ++repeatedOffset)
        appendInteger(frame, 1, 4);
    frame += bytes;

    std::string file = "\x0F\xF5\x12\xEE\x01\x03"s;
    file.resize(0x30);
    putInteger(file, 0x10, 0x20000, 4, ByteOrder::Big);
    putInteger(file, 0x18, bytes.size(), 8, ByteOrder::Big);
    putInteger(file, 0x28, bytes.size(), 4, ByteOrder::Big);
    appendInteger(file, frame.size() + 5, 4, ByteOrder::Big);
    file += '\xFF';
    appendInteger(file, bytes.size(), 2, ByteOrder::Big);
    appendInteger(file, frame.size(), 2, ByteOrder::Big);
    return file + frame;
}

std::string putFile(const std::string& path, std::string_view bytes) {
    QDir().mkpath(QFileInfo(QString::fromStdString(path)).path());
    replaceFile(path, bytes);
    return path;
}

std::string modIni(const std::vector<std::string>& includeFolders, std::string_view title) {
    std::string text = concat("[Desc]\nTitle=\"", title,
                              "\"\n[Main]\nIncludeDirCount=", includeFolders.size(), '\n');
    for (std::size_t i = 0; i < includeFolders.size(); ++i)
        text += concat("IncludeDir", i, "=\"", includeFolders[i], "\"\n");
    return text;
}

Members membersOf(const std::string& archive) {
    const std::shared_ptr<Store> store = Place::of(archive).store;
    Members members;
    for (const Store::Member& member : store->list()) {
        if (member.fault.empty())
            members.emplace_back(member.name, store->read(member.name).view);
    }
    return members;
}

Members filesUnder(const std::string& folder) {
    const QDir root(QString::fromStdString(folder));
    Members files;
    for (QDirIterator file(root.path(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
         file.hasNext();) {
        const QString path = file.next();
        files.emplace_back(root.relativeFilePath(path).toStdString(), bytesOf(path.toStdString()));
    }
    std::ranges::sort(files);
    return files;
}

void commit(const std::string& archive, const Members& written,
            const std::vector<std::string>& removed) {
    std::vector<Store::Write> writes;
    for (const auto& [name, bytes] : written)
        writes.push_back({name, std::vector<std::string_view>{bytes}});
    for (const std::string& name : removed)
        writes.push_back({name, std::nullopt});
    Place::of(archive).store->commit(writes);
}

Machine::Machine() : m_config(qgetenv("XDG_CONFIG_HOME")) {
    qputenv("SETPIECE_STEAM", m_folder.filePath("Steam").toLocal8Bit());
    qputenv("XDG_CONFIG_HOME", m_folder.filePath("config").toLocal8Bit());
}

Machine::~Machine() {
    qputenv("XDG_CONFIG_HOME", m_config);
}

std::string Machine::operator/(std::string_view relative) const {
    return concat(canonicalPath(m_folder.path().toStdString()), '/', relative);
}

} // namespace setpiece::test
