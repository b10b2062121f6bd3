package qaprlt2.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * HTML under construction. Whatever fills a template is escaped unless it is itself markup, so a
 * label cannot become a tag.
 */
final class Markup {
  private final StringBuilder html = new StringBuilder();

  /** Adds a line. Each {@code {}} in the template stands for the next value. */
  Markup add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int at = template.indexOf("{}", from);
      html.append(template, from, at).append(render(value));
      from = at + 2;
    }
    html.append(template, from, template.length()).append('\n');
    return this;
  }

  @Override
  public String toString() {
    return html.toString();
  }

  /** All digits of a number, with no exponent and no trailing zeros. */
  static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  /** A part of a positive whole, to three digits. */
  static String percent(BigDecimal part, BigDecimal whole) {
    return plain(part.movePointRight(2).divide(whole, new MathContext(3))) + "%";
  }

  private static String render(Object value) {
    if (value instanceof Markup) {
      return value.toString();
    } else if (value instanceof Double pixels) {
      return String.format(Locale.ROOT, "%.1f", pixels);
    } else if (value instanceof BigDecimal number) {
      return plain(number);
    }
    return PlacementTable.printable(value.toString())
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
