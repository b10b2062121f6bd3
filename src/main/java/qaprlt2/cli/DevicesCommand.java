package qaprlt2.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import qaprlt2.SolveOptions;
import qaprlt2.bound.smooth.Kernels;
import qaprlt2.cuda.CudaUnavailableException;
import qaprlt2.cuda.Gpus;
import qaprlt2.run.Machine;

/** {@code devices}. */
@Command(
    name = "devices",
    description = "Show what the program can run on, and why not where it can't.",
    footer = "  qaprlt2 devices --json")
final class DevicesCommand extends Subcommand {
  @Mixin private JsonFlag json = new JsonFlag();

  @Override
  int run() {
    SolveOptions defaults = SolveOptions.defaults();
    long bytes = Machine.heapBytes(defaults);
    Map<String, @Nullable Object> cpu = new LinkedHashMap<>();
    cpu.put("threads", defaults.threads());
    cpu.put("memory_bytes", bytes);
    cpu.put("vectorised", Kernels.vectorised());
    cpu.put("kernels", Kernels.describe());
    StringBuilder text = new StringBuilder();
    text.append(
        Text.line(
            "cpu",
            Text.count(defaults.threads(), "thread")
                + ", "
                + (bytes >> 20)
                + " MB for the search, "
                + Kernels.describe()));

    List<String> devices = new ArrayList<>();
    String reason = null;
    try {
      devices.addAll(Gpus.list());
    } catch (CudaUnavailableException e) {
      reason = e.getMessage();
    }
    devices.forEach(device -> text.append(Text.line("cuda", device)));
    if (reason != null) {
      text.append(Text.line("cuda", "not available: " + reason));
    }
    Map<String, @Nullable Object> cuda = new LinkedHashMap<>();
    cuda.put("devices", devices);
    cuda.put("reason", reason);

    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("cpu", cpu);
    fields.put("cuda", cuda);
    json.print(console, fields, text::toString);
    return ExitCode.ANSWERED;
  }
}
