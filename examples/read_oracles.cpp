// Reads an oracle set of plain integers (docs/testing.md). Call your algorithm in `main`.
//
//   g++ -std=c++17 -o read_oracles examples/read_oracles.cpp
//   cubaug oracles -k 3 --fixed --to ints | ./read_oracles

#include <iostream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

using Pairs = std::vector<std::pair<int, int>>;

struct Case {
  int k = 0, n = 0;
  bool fixed = false, induced = false, yes = false;
  Pairs edges;
  // Only if the question is fixed:
  std::vector<std::vector<int>> rotation;  // the edges around each vertex, clockwise
  std::vector<Pairs> shared_faces;         // corners (vertex, edge) of components in one face
};

// Every list is its length, and then its items.
std::size_t read_length(std::istream& in) {
  int length = 0;
  in >> length;
  if (length < 0) in.setstate(std::ios::failbit);
  return in ? length : 0;
}

Pairs read_pairs(std::istream& in) {
  Pairs pairs(read_length(in));
  for (auto& [first, second] : pairs) in >> first >> second;
  return pairs;
}

// False unless the line is one whole case of format 1.
bool read_case(const std::string& line, Case& c) {
  std::istringstream in(line);
  int format = 0;
  if (!(in >> format) || format != 1) return false;
  in >> c.k >> c.fixed >> c.induced >> c.yes;
  c.n = static_cast<int>(read_length(in));
  c.edges = read_pairs(in);
  if (c.fixed) {
    c.rotation.resize(c.n);
    for (auto& row : c.rotation) {
      row.resize(read_length(in));
      for (int& edge : row) in >> edge;
    }
    c.shared_faces.resize(read_length(in));
    for (auto& corners : c.shared_faces) corners = read_pairs(in);
  }
  std::string rest;
  return in && !(in >> rest);
}

int main() {
  int cases = 0, yes = 0;
  for (std::string line; std::getline(std::cin, line);) {
    Case c;
    ++cases;
    if (!read_case(line, c)) {
      std::cerr << "line " << cases << " is no case of format 1\n";
      return 2;
    }
    yes += c.yes;  // Here, compare c.yes with the verdict of your algorithm.
  }
  std::cout << cases << " cases, " << yes << " yes\n";
  return 0;
}
