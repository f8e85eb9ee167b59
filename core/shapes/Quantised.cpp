#include "core/shapes/Quantised.h"

#include "core/binary/Bytes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <map>
#include <set>

namespace setpiece {
namespace {

constexpr int gltfByte = 5120, gltfShort = 5122, gltfUnsignedShort = 5123, gltfFloat = 5126;
constexpr std::uint64_t glbJsonAt = 20;

std::set<int> quantisedAccessors(const QJsonObject& root) {
    const QJsonArray accessors = root["accessors"].toArray();
    std::set<int> found;
    for (const auto& mesh : root["meshes"].toArray()) {
        for (const auto& primitive : mesh.toObject().value("primitives").toArray()) {
            const QJsonObject attributes = primitive.toObject().value("attributes").toObject();
            for (const QString& name : attributes.keys()) {
                const int number = attributes[name].toInt(-1);
                if ((name == "POSITION" || name == "NORMAL" || name.startsWith("TEXCOORD_")) &&
                    accessors.at(number)["componentType"].toInt(gltfFloat) != gltfFloat)
                    found.insert(number);
            }
        }
    }
    return found;
}

std::uint64_t sizeIn(const QJsonValue& value) {
    return static_cast<std::uint64_t>(std::max(value.toInt(), 0));
}

void appendAsFloats(std::string& floats, const QJsonValue& accessor, const QJsonValue& view,
                    std::string_view buffer) {
    const int type = accessor["componentType"].toInt();
    if (type < gltfByte || type > gltfUnsignedShort || !accessor["sparse"].isUndefined())
        throw Error("Cannot read the mesh: its vertices are sparse, or of an unknown type.");
    const std::uint64_t size = type < gltfShort ? 1 : 2;
    const std::uint64_t components = accessor["type"] == "VEC2" ? 2 : 3;
    const std::uint64_t stride = std::max(sizeIn(view["byteStride"]), components * size);
    const ByteReader in(ByteReader(buffer).bytes(sizeIn(view["byteOffset"]),
                                                 sizeIn(view["byteLength"]), "a buffer view"));
    const bool isSigned = type == gltfByte || type == gltfShort;
    const float range = size == 1 ? 256 : 65536;
    const float largest = (isSigned ? range / 2 : range) - 1;
    const bool isFraction = accessor["normalized"].toBool();
    const std::uint64_t first = sizeIn(accessor["byteOffset"]), count = sizeIn(accessor["count"]);
    if (floats.size() + 4 * count * components > (std::uint64_t{512} << 20U))
        throw Error("Cannot read the mesh: it has too many vertices.");
    for (std::uint64_t i = 0; i < count * components; ++i) {
        auto value = static_cast<float>(
            in.integer(first + i / components * stride + i % components * size, size));
        value -= value > largest ? range : 0;
        value = isFraction ? std::max(value / largest, -1.0F) : value;
        appendInteger(floats, std::bit_cast<std::uint32_t>(value), 4);
    }
}

} // namespace

SharedText withFloatVertices(const SharedText& file,
                             const std::function<SharedText(const std::string&)>& fileNamed) {
    const ByteReader in(file.view);
    const bool isBinary = file.view.starts_with("glTF");
    const std::string_view text =
        isBinary ? in.bytes(glbJsonAt, in.u32(12), "the JSON") : file.view;
    QJsonObject root =
        QJsonDocument::fromJson(QByteArray::fromRawData(text.data(), std::ssize(text))).object();
    if (root.value("extensionsRequired").toArray().contains("EXT_meshopt_compression"))
        throw Error("The mesh is compressed with meshopt. Export it without compression.");
    const std::set<int> quantised = quantisedAccessors(root);
    if (quantised.empty())
        return file;

    const std::string_view binaryChunk = isBinary ? file.view.substr(glbJsonAt + text.size()) : "";
    QJsonArray accessors = root.value("accessors").toArray();
    QJsonArray views = root.value("bufferViews").toArray();
    QJsonArray buffers = root.value("buffers").toArray();
    std::map<int, SharedText> loaded;
    const auto bufferNumbered = [&](int number) {
        if (!loaded.contains(number)) {
            const QByteArray uri = buffers.at(number)["uri"].toString().toUtf8();
            loaded[number] =
                uri.isEmpty() ? SharedText{{}, binaryChunk.substr(binaryChunk.size() < 8 ? 0 : 8)}
                : uri.startsWith("data:")
                    ? SharedText::of(
                          QByteArray::fromBase64(uri.mid(uri.indexOf(',') + 1)).toStdString())
                    : fileNamed(uri.toStdString());
        }
        return loaded[number].view;
    };
    std::string floats;
    for (const int number : quantised) {
        const QJsonValue old = accessors.at(number);
        const QJsonValue view = views.at(old["bufferView"].toInt(-1));
        const auto start = std::ssize(floats);
        appendAsFloats(floats, old, view, bufferNumbered(view["buffer"].toInt(-1)));
        accessors[number] = QJsonObject{{"bufferView", views.size()},
                                        {"componentType", gltfFloat},
                                        {"count", old["count"]},
                                        {"type", old["type"] == "VEC2" ? "VEC2" : "VEC3"}};
        views.append(QJsonObject{{"buffer", buffers.size()},
                                 {"byteOffset", qint64{start}},
                                 {"byteLength", qint64{std::ssize(floats) - start}}});
    }
    buffers.append(QJsonObject{
        {"byteLength", qint64{std::ssize(floats)}},
        {"uri", "data:application/octet-stream;base64," +
                    QString::fromLatin1(QByteArray::fromStdString(floats).toBase64())}});
    root["accessors"] = accessors;
    root["bufferViews"] = views;
    root["buffers"] = buffers;
    std::string json = QJsonDocument(root).toJson(QJsonDocument::Compact).toStdString();
    if (!isBinary)
        return SharedText::of(std::move(json));
    json.resize(alignUp(json.size(), 4), ' ');
    std::string whole = concat(file.view.substr(0, glbJsonAt), json, binaryChunk);
    putInteger(whole, 8, whole.size(), 4);
    putInteger(whole, 12, json.size(), 4);
    return SharedText::of(std::move(whole));
}

} // namespace setpiece
