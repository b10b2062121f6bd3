package qaprlt2.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random damage to a file, with a bias towards what readers find hard. */
public final class Mutations {
  private static final List<String> PIECES =
      List.of(
          "\n",
          "\r",
          "\n\n",
          ",",
          ",,",
          ";",
          "\t",
          " ",
          "\"",
          "#",
          "-",
          ".",
          "e",
          "0",
          "1",
          "1024",
          "1025",
          "-1",
          "2147483647",
          "2147483648",
          "9223372036854775807",
          "-9223372036854775808",
          "1e999",
          "1e-999",
          "0e999",
          "1e2147483647",
          "1e-2147483648",
          "0.30000000000000004",
          "1,234",
          "1.234",
          "NaN",
          "null",
          "x",
          "y",
          "A",
          "sep=;\n",
          "\uFEFF",
          "\u00a0",
          "\u2003",
          "\u001c",
          "\0",
          "é",
          "[",
          "{");

  private Mutations() {}

  /** The file after one to four changes. */
  public static byte[] of(byte[] original, Random random) {
    byte[] bytes = original;
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      int from = random.nextInt(bytes.length + 1);
      int to = Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 3 : 20));
      byte[] piece = PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8);
      bytes =
          switch (random.nextInt(10)) {
            case 0 -> Arrays.copyOf(bytes, from);
            case 1, 2 -> splice(bytes, from, to, new byte[0]);
            case 3 -> splice(bytes, from, from, Arrays.copyOfRange(bytes, from, to));
            case 4 ->
                splice(bytes, from, Math.min(to, from + 1), new byte[] {(byte) random.nextInt()});
            case 5, 6 -> splice(bytes, from, from, piece);
            default -> splice(bytes, from, to, piece);
          };
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] piece) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, from);
    out.writeBytes(piece);
    out.write(bytes, to, bytes.length - to);
    return out.toByteArray();
  }
}
