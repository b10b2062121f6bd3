package qaprlt2.checkpoint;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import qaprlt2.model.InputException;

/** Reads JSON whose fields come in a known order, and refuses anything else. */
final class JsonInput {
  /** Reads one item of a list. */
  interface Item<T> {
    T read() throws IOException;
  }

  private final JsonParser parser;
  private String field = "format";

  /** The parser stays on the first token that is not yet read. */
  JsonInput(JsonParser parser) throws IOException {
    this.parser = parser;
    parser.nextToken();
  }

  JsonInput field(String name) throws IOException {
    if (!parser.hasToken(JsonToken.FIELD_NAME) || !name.equals(parser.currentName())) {
      throw new InputException("the field \"" + name + "\" is missing");
    }
    field = name;
    parser.nextToken();
    return this;
  }

  void startObject() throws IOException {
    require(skip(JsonToken.START_OBJECT));
  }

  void endObject() throws IOException {
    require(skip(JsonToken.END_OBJECT));
  }

  void startArray() throws IOException {
    require(skip(JsonToken.START_ARRAY));
  }

  void endArray() throws IOException {
    require(skipEndArray());
  }

  boolean skipEndArray() throws IOException {
    return skip(JsonToken.END_ARRAY);
  }

  boolean skipNull() throws IOException {
    return skip(JsonToken.VALUE_NULL);
  }

  <T> List<T> list(int maxSize, Item<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (startArray(); !skipEndArray(); items.add(item.read())) {
      require(items.size() < maxSize);
    }
    return items;
  }

  String text() throws IOException {
    require(parser.hasToken(JsonToken.VALUE_STRING));
    String text = parser.getText();
    parser.nextToken();
    return text;
  }

  boolean bool() throws IOException {
    boolean value = skip(JsonToken.VALUE_TRUE);
    require(value || skip(JsonToken.VALUE_FALSE));
    return value;
  }

  long number(long min, long max) throws IOException {
    require(parser.hasToken(JsonToken.VALUE_NUMBER_INT));
    long value = parser.getLongValue();
    require(value >= min && value <= max);
    parser.nextToken();
    return value;
  }

  int integer(int min, int max) throws IOException {
    return (int) number(min, max);
  }

  /** A facility or location, which the file counts from 1 and the program from 0. */
  int index(int count) throws IOException {
    return integer(1, count) - 1;
  }

  double real(double min, double max) throws IOException {
    require(parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT));
    double value = parser.getDoubleValue();
    require(value >= min && value <= max);
    parser.nextToken();
    return value;
  }

  void require(boolean condition) {
    if (!condition) {
      throw new InputException("\"" + field + "\" has a value of the wrong kind or out of range");
    }
  }

  private boolean skip(JsonToken token) throws IOException {
    if (!parser.hasToken(token)) {
      return false;
    }
    parser.nextToken();
    return true;
  }
}
