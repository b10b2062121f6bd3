package qaprlt2.model;

import java.math.BigInteger;
import java.util.BitSet;

/** Turns an {@link Instance} into the square, minimised, integer {@link Problem} that it equals. */
final class StandardForm {
  private StandardForm() {}

  /** The decimal places of a cost: the problem's costs are the user's times ten to this power. */
  static int costScale(Instance instance) {
    return Math.max(productScale(instance), instance.linear().scale());
  }

  /** Spare locations are filled by facilities with no flows and no linear costs. */
  static Problem of(Instance instance) {
    int size = instance.locations().size();
    int scale = costScale(instance);
    int sign = instance.maximize() ? -1 : 1;
    try {
      return new Problem(
          size,
          padded(instance.flow(), size, sign, scale - productScale(instance)),
          padded(instance.distance(), size, 1, 0),
          padded(instance.linear(), size, sign, scale - instance.linear().scale()),
          forbidden(instance, size));
    } catch (ArithmeticException | InputException e) {
      // The shapes are known to be right, so only the size of the costs can be at fault.
      throw Matrix.tooLarge(scale);
    }
  }

  private static int productScale(Instance instance) {
    return instance.flow().scale() + instance.distance().scale();
  }

  private static long[] padded(Matrix matrix, int size, int sign, int shift) {
    long[] square = new long[size * size];
    if (matrix.isZero()) {
      return square;
    }
    long factor = sign * BigInteger.TEN.pow(shift).longValueExact();
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        square[row * size + column] = Math.multiplyExact(matrix.unscaled(row, column), factor);
      }
    }
    return square;
  }

  /** A fix forbids the rest of its row and column, so fixes that clash leave no permutation. */
  private static BitSet forbidden(Instance instance, int size) {
    BitSet forbidden = new BitSet(size * size);
    for (Assignment ban : instance.forbidden()) {
      forbidden.set(ban.facility() * size + ban.location());
    }
    for (Assignment fix : instance.fixed()) {
      for (int other = 0; other < size; other++) {
        if (other != fix.location()) {
          forbidden.set(fix.facility() * size + other);
        }
        if (other != fix.facility()) {
          forbidden.set(other * size + fix.location());
        }
      }
    }
    return forbidden;
  }
}
