// Builds one of sdsl-lite's indexes over a flat text, then times queries on request, so that the
// harness can take turns with it.
//
//   sdsl sa|fm|fm-rrr|cst-sct3|cst-sada|cst-fully[-DELTA]|rmq-sct TEXT
//
// DELTA is a power of two from 4 to 128. The text of rmq-sct is numbers of 32 bits.
//
// Once built, it prints "SECONDS BYTES". Each line of its input is then "OPERATION N": it puts N
// questions to the index, writes the file `answers`, and prints "SECONDS". It ends with its input.
//
//   operation                        kinds       the file `questions`           an answer
//   count                            sa, fm*     N patterns of one length       the count
//   locate                           sa, fm*     N patterns of one length       the positions, unsorted
//   checksums                        sa          nothing                        that of one of N equal parts
//   extract                          fm*         N pairs: start, length         the symbols
//   lca                              cst-*       N pairs: the rows of leaves    first and last row
//   parent, suffix-link              cst-*       N pairs: first and last row    first and last row
//   depth                            cst-*       the same                       the depth
//   child                            cst-*       the same, each with a symbol   first and last row
//   minimum                          rmq-sct     N times: start, width, rows,   the first minimum's place
//                                                and the distance between rows
//
// Both files are in the working folder. Numbers have 64 bits, little-endian. `answers` holds, for
// each question, how many numbers its answer has, and then those.
#include <divsufsort.h>

#include <chrono>
#include <fstream>
#include <functional>
#include <iostream>
#include <map>
#include <sdsl/rmq_support.hpp>
#include <sdsl/suffix_trees.hpp>
#include <sstream>
#include <stdexcept>
#include <string_view>

using namespace sdsl;

// Every 32nd position is sampled, as in the `balanced` layout.
template <class Bits>
using Csa = csa_wt<wt_huff<Bits>, 32, 32, text_order_sa_sampling<>, text_order_isa_sampling_support<>>;
using Fm = Csa<bit_vector>;
using FmRrr = Csa<rrr_vector<63>>;

using Numbers = std::vector<uint64_t>;
// An operation answers so many questions, and returns the seconds that it took.
using Operations = std::map<std::string, std::function<double(size_t)>>;

static std::string read_file(const char* path) {
  std::ifstream in(path, std::ios::binary);
  if (!in) throw std::runtime_error(std::string("cannot read ") + path);
  std::ostringstream bytes;
  bytes << in.rdbuf();
  return bytes.str();
}

static Numbers read_numbers(size_t count) {
  Numbers numbers(count);
  read_file("questions").copy(reinterpret_cast<char*>(numbers.data()), count * sizeof(uint64_t));
  return numbers;
}

static std::vector<std::string_view> split(std::string_view bytes, size_t n) {
  std::vector<std::string_view> parts;
  for (size_t i = 0, length = bytes.size() / n; i < n; i++) parts.push_back(bytes.substr(i * length, length));
  return parts;
}

template <class Work> static double seconds(Work work) {
  auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Times ask(0) to ask(n - 1). Turning the results into numbers and writing them is not timed.
template <class Ask, class Encode> static double answer(size_t n, Ask ask, Encode encode) {
  std::vector<decltype(ask(0))> results(n);
  double time = seconds([&] {
    for (size_t i = 0; i < n; i++) results[i] = ask(i);
  });
  std::ofstream out("answers", std::ios::binary);
  for (const auto& result : results) {
    Numbers numbers = encode(result);
    numbers.insert(numbers.begin(), numbers.size());
    out.write(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(uint64_t));
  }
  if (!out.flush()) throw std::runtime_error("cannot write the answers");
  return time;
}

template <class Ask, class Encode> static double answer_patterns(size_t n, Ask ask, Encode encode) {
  std::string questions = read_file("questions");
  auto patterns = split(questions, n);
  return answer(n, [&](size_t i) { return ask(patterns[i]); }, encode);
}

static Numbers one_number(uint64_t number) { return {number}; }

static Numbers positions(const int_vector<64>& found) { return Numbers(found.begin(), found.end()); }

static Numbers symbols(const std::string& text) {
  Numbers numbers;
  for (unsigned char symbol : text) numbers.push_back(symbol);
  return numbers;
}

static void serve(double build_seconds, size_t bytes, const Operations& operations) {
  std::cout << build_seconds << ' ' << bytes << std::endl;
  std::string name;
  for (size_t n; std::cin >> name >> n;) {
    if (!operations.count(name)) throw std::runtime_error("this kind has no operation " + name);
    std::cout << operations.at(name)(n) << std::endl;
  }
}

// Keeps sdsl-lite's temporary files in memory, which is its fastest way.
template <class Index> static double build(Index& index, const char* path) {
  cache_config in_memory(true, "@");
  return seconds([&] { construct(index, path, in_memory, 1); });
}

static void suffix_array(const char* path) {
  std::string text = read_file(path);
  auto bytes = [](std::string_view s) { return reinterpret_cast<const sauchar_t*>(s.data()); };
  std::vector<saidx_t> rows(text.size());
  double time = seconds([&] { divsufsort(bytes(text), rows.data(), text.size()); });
  auto count_one = [&](std::string_view p) {
    saidx_t first;
    return sa_search(bytes(text), text.size(), bytes(p), p.size(), rows.data(), rows.size(), &first);
  };
  auto locate_one = [&](std::string_view p) {
    saidx_t first;
    saidx_t count = sa_search(bytes(text), text.size(), bytes(p), p.size(), rows.data(), rows.size(), &first);
    return Numbers(rows.begin() + first, rows.begin() + first + count);
  };
  auto checksums = [&](size_t n) {
    auto checksum = [&](size_t i) {
      uint64_t sum = 0;
      for (size_t row = i * rows.size() / n; row < (i + 1) * rows.size() / n; row++) sum = sum * 1000003 + rows[row];
      return sum;
    };
    return answer(n, checksum, one_number);
  };
  serve(time, text.size() * (1 + sizeof(saidx_t)),
        {{"checksums", checksums},
         {"count", [&](size_t n) { return answer_patterns(n, count_one, one_number); }},
         {"locate", [&](size_t n) { return answer_patterns(n, locate_one, [](Numbers found) { return found; }); }}});
}

template <class Index> static void fm_index(const char* path) {
  Index index;
  double time = build(index, path);
  auto count_one = [&](std::string_view p) { return count(index, p.begin(), p.end()); };
  auto locate_one = [&](std::string_view p) { return locate(index, p.begin(), p.end()); };
  auto extract_all = [&](size_t n) {
    Numbers ranges = read_numbers(2 * n);
    auto extract_one = [&](size_t i) { return extract(index, ranges[2 * i], ranges[2 * i] + ranges[2 * i + 1] - 1); };
    return answer(n, extract_one, symbols);
  };
  serve(time, size_in_bytes(index),
        {{"count", [&](size_t n) { return answer_patterns(n, count_one, one_number); }},
         {"locate", [&](size_t n) { return answer_patterns(n, locate_one, positions); }},
         {"extract", extract_all}});
}

template <class Tree> static void suffix_tree(const char* path) {
  using Node = typename Tree::node_type;
  Tree tree;
  double time = build(tree, path);
  auto rows = [&](Node node) { return Numbers{tree.lb(node), tree.rb(node)}; };
  auto leaf = [&](uint64_t row) { return tree.select_leaf(row + 1); };
  // Turning rows into nodes is not timed.
  auto lca_all = [&](size_t n) {
    std::vector<Node> leaves;
    for (uint64_t row : read_numbers(2 * n)) leaves.push_back(leaf(row));
    return answer(n, [&](size_t i) { return tree.lca(leaves[2 * i], leaves[2 * i + 1]); }, rows);
  };
  auto on_nodes = [&](size_t width, auto ask, auto encode) {
    return [&, width, ask, encode](size_t n) {
      Numbers numbers = read_numbers(width * n);
      std::vector<Node> nodes;
      for (size_t at = 0; at < numbers.size(); at += width) {
        uint64_t first = numbers[at], last = numbers[at + 1];
        nodes.push_back(first == last ? leaf(first) : tree.lca(leaf(first), leaf(last)));
      }
      return answer(n, [&](size_t i) { return ask(nodes[i], &numbers[width * i]); }, encode);
    };
  };
  serve(time, size_in_bytes(tree),
        {{"lca", lca_all},
         {"parent", on_nodes(2, [&](Node node, auto) { return tree.parent(node); }, rows)},
         {"suffix-link", on_nodes(2, [&](Node node, auto) { return tree.sl(node); }, rows)},
         {"depth", on_nodes(2, [&](Node node, auto) { return tree.depth(node); }, one_number)},
         {"child", on_nodes(3, [&](Node node, auto asked) { return tree.child(node, asked[2]); }, rows)}});
}

// Reads the values only to choose between the rows of a rectangle.
static void range_minima(const char* path) {
  std::string bytes = read_file(path);
  std::vector<uint32_t> values(bytes.size() / sizeof(uint32_t));
  bytes.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(uint32_t));
  rmq_succinct_sct<> rmq;
  double time = seconds([&] { rmq = rmq_succinct_sct<>(&values); });
  auto minimum_all = [&](size_t n) {
    Numbers boxes = read_numbers(4 * n);
    auto minimum_one = [&](size_t i) {
      uint64_t start = boxes[4 * i], width = boxes[4 * i + 1], best = rmq(start, start + width - 1);
      for (uint64_t row = 1; row < boxes[4 * i + 2]; row++) {
        start += boxes[4 * i + 3];
        uint64_t place = rmq(start, start + width - 1);
        if (values[place] < values[best]) best = place;
      }
      return best;
    };
    return answer(n, minimum_one, one_number);
  };
  serve(time, size_in_bytes(rmq), {{"minimum", minimum_all}});
}

int main(int argc, char** argv) {
  const std::map<std::string, void (*)(const char*)> kinds = {
      {"sa", suffix_array},
      {"fm", fm_index<Fm>},
      {"fm-rrr", fm_index<FmRrr>},
      {"cst-sct3", suffix_tree<cst_sct3<Fm>>},
      {"cst-sada", suffix_tree<cst_sada<Fm>>},
      {"cst-fully", suffix_tree<cst_fully<FmRrr>>},
      {"cst-fully-4", suffix_tree<cst_fully<FmRrr, 4>>},
      {"cst-fully-8", suffix_tree<cst_fully<FmRrr, 8>>},
      {"cst-fully-16", suffix_tree<cst_fully<FmRrr, 16>>},
      {"cst-fully-32", suffix_tree<cst_fully<FmRrr, 32>>},
      {"cst-fully-64", suffix_tree<cst_fully<FmRrr, 64>>},
      {"cst-fully-128", suffix_tree<cst_fully<FmRrr, 128>>},
      {"rmq-sct", range_minima},
  };
  if (argc != 3 || !kinds.count(argv[1])) {
    std::cerr << "usage: sdsl sa|fm|fm-rrr|cst-sct3|cst-sada|cst-fully[-DELTA]|rmq-sct TEXT\n";
    return 2;
  }
  try {
    if (!std::ifstream(argv[2])) throw std::runtime_error(std::string("cannot read ") + argv[2]);
    kinds.at(argv[1])(argv[2]);
  } catch (const std::exception& error) {
    std::cerr << "sdsl: " << error.what() << '\n';
    return 1;
  }
}
