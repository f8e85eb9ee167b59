#include "core/storage/Fingerprint.h"

#include <QCryptographicHash>

namespace setpiece {

Fingerprint::Fingerprint(std::shared_ptr<const void> owner, std::vector<std::string_view> pieces)
    : m_text(
          std::async(std::launch::deferred, [owner = std::move(owner), pieces = std::move(pieces)] {
              QCryptographicHash hash(QCryptographicHash::Sha256);
              for (const std::string_view piece : pieces)
                  hash.addData(QByteArrayView(piece));
              return hash.result().toHex().toStdString();
          })) {}

Fingerprint Fingerprint::fromText(std::string sha256) {
    Fingerprint known;
    known.m_text = std::async(std::launch::deferred, [text = std::move(sha256)] { return text; });
    return known;
}

} // namespace setpiece
