package qaprlt2.cli;

import org.jspecify.annotations.Nullable;

/** Sends what is logged through SLF4J to the console. Logback loads only if something is. */
final class Logging {
  /** SLF4J makes its provider by name, so this is the only way to hand it anything. */
  private static volatile @Nullable Console target;

  private Logging() {}

  static void sendTo(Console console) {
    target = console;
    System.setProperty("slf4j.provider", "qaprlt2.cli.LogbackProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");
  }

  static Console console() {
    Console console = target;
    return console != null ? console : Console.ofProcess();
  }
}
