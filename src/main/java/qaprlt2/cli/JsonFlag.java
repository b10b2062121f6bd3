package qaprlt2.cli;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice between a result for programs and one for people. */
final class JsonFlag {
  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  /** Prints either the fields or the text, whose lines end with line feeds. */
  void print(Console console, Map<String, @Nullable Object> fields, Supplier<String> text) {
    console.out().print(json ? Json.of(fields) + "\n" : text.get());
    console.out().flush();
  }
}
