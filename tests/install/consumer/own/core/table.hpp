#pragma once

struct Furniture {
  double legs = 4;
};
