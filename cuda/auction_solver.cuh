// One warp's auction on one matrix in shared memory. A lane is the bidder of rows `lane` and
// `lane` + 32, and the auctioneer of the same columns. qaprlt2.bound.auction.Auction is the
// reference: it explains the method, and gives the same bits.
#pragma once
#include "auction_layout.cuh"

namespace auction {

class Solver {
 public:
  // CudaRlt1.auctions must allow for the same words.
  DEVICE explicit Solver(int size)
      : size(size),
        stride(size | 1),
        start(threadIdx.x / WARP * size * (stride + 5)),
        cost(shared<int>(start + 5 * size, size * stride)),
        price(shared<int>(start, size)),
        owner(shared<int>(start + size, size)),
        isFree(shared<int>(start + 2 * size, size)),
        bidFor(shared<int>(start + 3 * size, size)),
        bid(shared<int>(start + 4 * size, size)) {}

  // Leaves the reduced costs in the matrix. Every lane gets the value of the duals.
  DEVICE i64 concentrate(Ptr<int> matrix, int epsilon) {
    int step = load(matrix);
    if (size > 1) {
      do {
        step = greater(epsilon, step >> SCALING);
        runPhase(step);
      } while (step > epsilon);
    }
    return reduce(matrix);
  }

 private:
  static constexpr int SCALING = 3;
  static constexpr int NOBODY = -1;

  const int size;
  const int stride;  // Odd, so that the lanes' rows start in different banks.
  const int start;
  const Ptr<int> cost, price, owner, isFree, bidFor, bid;

  // Returns the largest entry.
  DEVICE int load(Ptr<int> matrix) {
    int largest = 0;
    for (int cell = lane(); cell < size * size; cell += WARP) {
      int entry = matrix[cell];
      cost[cell / size * stride + cell % size] = entry;
      largest = greater(largest, entry);
    }
    for (int column = lane(); column < size; column += WARP) price[column] = 0;
    __syncwarp();
    for (int distance = WARP / 2; distance > 0; distance /= 2) {
      largest = greater(largest, __shfl_xor_sync(ALL_LANES, largest, distance));
    }
    return largest;
  }

  DEVICE void runPhase(int epsilon) {
    for (int t = lane(); t < size; t += WARP) {
      owner[t] = NOBODY;
      isFree[t] = true;
    }
    for (u64 bidders; (bidders = freeRows()) != 0;) {
      for (int row = lane(); row < size; row += WARP) {
        if (bidders >> row & 1) placeBid(row, epsilon);
      }
      __syncwarp();
      for (int column = lane(); column < size; column += WARP) award(column, bidders);
      __syncwarp();
    }
    int cheapest = MAX_INT;
    for (int column = 0; column < size; column++) cheapest = lesser(cheapest, price[column]);
    __syncwarp();
    for (int column = lane(); column < size; column += WARP) price[column] -= cheapest;
    __syncwarp();
  }

  DEVICE u64 freeRows() {
    u64 rows = 0;
    for (int first = 0; first < size; first += WARP) {
      int row = first + lane();
      rows |= u64(__ballot_sync(ALL_LANES, row < size && isFree[row])) << first;
    }
    return rows;
  }

  // Of tied columns, a row wants the first from its diagonal onwards.
  DEVICE void placeBid(int row, int epsilon) {
    int best = MAX_INT, second = MAX_INT, wanted = 0;
    for (int column = 0; column < size; column++) {
      int value = cost[row * stride + column] + price[column];
      if (value < best || (value == best && wanted < row && column >= row)) wanted = column;
      second = lesser(second, greater(best, value));
      best = lesser(best, value);
    }
    bidFor[row] = wanted;
    bid[row] = price[wanted] + (second - best) + epsilon;
  }

  // Of tied bids, the first row's wins.
  DEVICE void award(int column, u64 bidders) {
    int winner = NOBODY, highest = 0;
    for (u64 rest = bidders; rest != 0; rest &= rest - 1) {
      int row = __ffsll(rest) - 1;
      if (bidFor[row] == column && bid[row] > highest) {
        winner = row;
        highest = bid[row];
      }
    }
    if (winner == NOBODY) return;
    if (owner[column] != NOBODY) isFree[owner[column]] = true;
    isFree[winner] = false;
    owner[column] = winner;
    price[column] = highest;
  }

  DEVICE i64 reduce(Ptr<int> matrix) {
    const Ptr<int> rowDual = bid, columnDual = bidFor;
    for (int row = lane(); row < size; row += WARP) {
      int least = MAX_INT;
      for (int column = 0; column < size; column++) {
        least = lesser(least, cost[row * stride + column] + price[column]);
      }
      rowDual[row] = least;
    }
    __syncwarp();
    for (int column = lane(); column < size; column += WARP) {
      int least = MAX_INT;
      for (int row = 0; row < size; row++) {
        least = lesser(least, cost[row * stride + column] - rowDual[row]);
      }
      columnDual[column] = least;
    }
    __syncwarp();
    i64 value = 0;
    for (int t = 0; t < size; t++) value += i64(rowDual[t]) + columnDual[t];
    if (value < 0) return 0;
    for (int cell = lane(); cell < size * size; cell += WARP) {
      int row = cell / size, column = cell % size;
      matrix[cell] = lesser(CAP, cost[row * stride + column] - rowDual[row] - columnDual[column]);
    }
    return value;
  }
};

}  // namespace auction
