#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <iterator>
#include <thread>
#include <type_traits>
#include <vector>

namespace popcast::tools {

/// `work` on each item, on every core. The results keep the items' order, so nothing depends on the machine.
template <typename Item, typename Work>
auto parallel_map(const std::vector<Item>& items, const Work& work) {
  std::vector<std::invoke_result_t<Work, const Item&>> results(items.size());
  std::atomic<std::size_t> next = 0;
  const auto take_items = [&] {
    for (std::size_t index = next++; index < items.size(); index = next++)
      results[index] = work(items[index]);
  };
  std::vector<std::future<void>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (auto& worker : workers) worker = std::async(std::launch::async, take_items);
  for (auto& worker : workers) worker.get();
  return results;
}

/// The same for work that gives a list for each item: the lists, end to end.
template <typename Item, typename Work>
auto parallel_flat_map(const std::vector<Item>& items, const Work& work) {
  std::invoke_result_t<Work, const Item&> all;
  for (auto& list : parallel_map(items, work)) std::move(list.begin(), list.end(), std::back_inserter(all));
  return all;
}

}  // namespace popcast::tools
