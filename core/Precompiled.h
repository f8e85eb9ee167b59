#pragma once

#include <QByteArray>
#include <QString>

#include <glm/ext/quaternion_double.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>
