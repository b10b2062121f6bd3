package qaprlt2.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import qaprlt2.model.Assignment;
import qaprlt2.model.Instance;
import qaprlt2.model.Matrix;

/**
 * A random mix of spare locations, decimals, linear costs, constraints and sense. It works out its
 * own answers in decimals, with no padding, scaling or negation, so it shares no fault with those.
 */
public record UserProblem(
    BigDecimal[][] flow,
    BigDecimal[][] distance,
    BigDecimal[][] linear,
    List<Assignment> fixed,
    List<Assignment> forbidden,
    boolean maximize) {

  public static UserProblem random(long seed, int leastLocations, int mostLocations) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int n = leastLocations + random.nextInt(mostLocations - leastLocations + 1);
    int drawn = random.nextBoolean() ? n : Math.max(1, n - 1 - random.nextInt(4));
    // Brute force can take more locations only with few facilities.
    int m = n > 8 ? 2 + random.nextInt(3) : drawn;
    // A ring of locations and flows of 0 or 1 have symmetries, which constraints then break.
    boolean symmetric = random.nextInt(3) == 0;
    BigDecimal[][] flow = matrix(random, m, m, symmetric ? 2 : 30);
    BigDecimal[][] distance = matrix(random, n, n, 30);
    for (int j = 0; symmetric && j < n; j++) {
      for (int k = 0; k < n; k++) {
        distance[j][k] = BigDecimal.valueOf(Math.min(Math.abs(j - k), n - Math.abs(j - k)));
      }
    }
    BigDecimal[][] linear = matrix(random, m, n, random.nextInt(3) == 0 ? 300 : 1);
    List<Assignment> fixed = assignments(random, m, n, random.nextInt(3) == 0 ? 3 : 0);
    List<Assignment> forbidden = assignments(random, m, n, random.nextBoolean() ? 2 * n : 0);
    if (random.nextInt(12) == 0) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, n).boxed().toList());
      Collections.shuffle(order, random);
      fixed = IntStream.range(0, m).mapToObj(i -> new Assignment(m - 1 - i, order.get(i))).toList();
    }
    return new UserProblem(flow, distance, linear, fixed, forbidden, random.nextInt(3) == 0);
  }

  public Instance toInstance() {
    Instance.Builder builder = Instance.builder(toMatrix(flow), toMatrix(distance));
    fixed.forEach(builder::fix);
    forbidden.forEach(builder::forbid);
    return builder.linear(toMatrix(linear)).maximize(maximize).build();
  }

  public BigDecimal cost(int[] placement) {
    BigDecimal cost = BigDecimal.ZERO;
    for (int i = 0; i < flow.length; i++) {
      cost = cost.add(linear[i][placement[i]]);
      for (int k = 0; k < flow.length; k++) {
        cost = cost.add(flow[i][k].multiply(distance[placement[i]][placement[k]]));
      }
    }
    return cost;
  }

  public boolean permits(int[] placement) {
    return placement.length == flow.length
        && Arrays.stream(placement).distinct().count() == flow.length
        && fixed.stream().allMatch(fix -> placement[fix.facility()] == fix.location())
        && forbidden.stream().noneMatch(ban -> placement[ban.facility()] == ban.location());
  }

  /** Empty if the constraints permit nothing. */
  public Optional<BigDecimal> optimum() {
    Comparator<BigDecimal> order = maximize ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return placements(flow.length, distance.length).stream()
        .filter(this::permits)
        .map(this::cost)
        .min(order);
  }

  /** Every way to give each facility a location of its own. */
  public static List<int[]> placements(int facilities, int locations) {
    if (facilities == 0) {
      return List.of(new int[0]);
    }
    List<int[]> all = new ArrayList<>();
    for (int[] start : placements(facilities - 1, locations)) {
      int taken = Arrays.stream(start).map(location -> 1 << location).sum();
      for (int location = 0; location < locations; location++) {
        if ((taken & 1 << location) == 0) {
          int[] placement = Arrays.copyOf(start, facilities);
          placement[facilities - 1] = location;
          all.add(placement);
        }
      }
    }
    return all;
  }

  private static Matrix toMatrix(BigDecimal[][] entries) {
    int columns = entries[0].length;
    return Matrix.of(entries.length, columns, cell -> entries[cell / columns][cell % columns]);
  }

  private static BigDecimal[][] matrix(Random random, int rows, int columns, int range) {
    int scale = random.nextBoolean() ? 0 : random.nextInt(5) - 1;
    int least = random.nextInt(4) == 0 ? -(range / 2) : 0;
    BigDecimal[][] entries = new BigDecimal[rows][columns];
    for (BigDecimal[] row : entries) {
      Arrays.setAll(row, column -> BigDecimal.valueOf(least + random.nextInt(range), scale));
    }
    return entries;
  }

  private static List<Assignment> assignments(Random random, int m, int n, int most) {
    return IntStream.range(0, random.nextInt(most + 1))
        .mapToObj(draw -> new Assignment(random.nextInt(m), random.nextInt(n)))
        .toList();
  }
}
