package qaprlt2;

import java.util.Locale;

/** How the RLT2 bound is computed. */
public enum Method {
  /** Smoothed ascent on an implicit form, in O(n^5) memory. The default. */
  SMOOTH,
  /** The published dual ascent by auctions, in O(n^6) memory. */
  AUCTION;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
