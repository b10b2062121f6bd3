package qaprlt2.bound.auction;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AuctionTest {
  @ParameterizedTest
  @EnumSource
  void givesFeasibleDualsWithinEpsilonAtEverySize(Matrices kind) {
    for (int size = 1; size <= AuctionKernels.MAX_SIZE; size++) {
      Auction auction = new Auction(size);
      for (int epsilon : new int[] {1, 37, Auction.CAP / 8}) {
        int[] before = kind.make(size, epsilon);
        int[] after = before.clone();
        long value = auction.concentrate(after, 0, epsilon);
        kind.check(size, before, after, value, epsilon);
      }
    }
  }
}
