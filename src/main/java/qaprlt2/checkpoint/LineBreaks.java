package qaprlt2.checkpoint;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Compact JSON with a line for each top-level field and for each item of its list. */
final class LineBreaks extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    json.writeRaw(json.getOutputContext().getNestingDepth() == 1 ? ",\n" : ",");
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw(json.getOutputContext().getNestingDepth() == 2 ? ",\n" : ",");
  }
}
