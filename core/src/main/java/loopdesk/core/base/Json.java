package loopdesk.core.base;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Reads and writes our own JSON files: diffable on the way out, with clear errors on the way in.
 */
public final class Json {
  /** The largest file that is read. */
  @Internal public static final int MAX_BYTES = 16 << 20;

  private static final int MAX_DEPTH = 64;
  private static final Texts TEXT = Texts.of("base");

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                  .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();
  private static final ObjectWriter WRITER =
      MAPPER.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withArrayEmptySeparator("")
                      .withObjectEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  /** A record, list or map as a tree. */
  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** Indented text with a final line feed. */
  public static String text(Object value) {
    try {
      return WRITER.writeValueAsString(value) + "\n";
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Not serialisable: " + value.getClass(), e);
    }
  }

  public static void write(Path file, Object value) {
    UserFiles.write(file, text(value).getBytes(StandardCharsets.UTF_8));
  }

  /** Reads a file of at most 16 MB, nested at most 64 deep, in any common encoding. */
  public static JsonNode read(Path file) {
    return parse(DecodedText.of(UserFiles.read(file, MAX_BYTES)).text(), file.toString());
  }

  /** Parses a JSON object; {@code source} names it in messages. */
  public static JsonNode parse(String text, String source) {
    try {
      JsonNode root = MAPPER.readTree(text);
      if (!root.isObject()) {
        throw new InputException(
            TEXT.get(root.isMissingNode() ? "json.empty" : "json.notObject", source));
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new InputException(TEXT.get("json.limits", source, MAX_DEPTH), e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      String reason =
          String.valueOf(e.getOriginalMessage())
              .split("\n| \\(start marker| \\(for |: enable | \\(bound as", 2)[0];
      throw new InputException(
          TEXT.get("json.damaged", source, at.getLineNr(), at.getColumnNr(), reason), e);
    }
  }

  /** Whether it is a whole number, be it written as 1.0, as some tools do. */
  @Internal
  public static boolean isWhole(JsonNode node) {
    return node.canConvertToExactIntegral() && node.canConvertToInt();
  }

  /** The text under a key; empty if there is none. A list or an object there is refused. */
  @Internal
  public static String string(JsonNode node, String key) {
    if (node.path(key).isContainerNode()) {
      throw new InputException(Texts.of("base").get("json.notText", key));
    }
    return node.path(key).asText("");
  }

  /** Checks the {@code format} and {@code version} keys that open each of our files. */
  public static int version(JsonNode root, String format, int newest, String source) {
    if (!root.path("format").asText().equals(format)
        || !isWhole(root.path("version"))
        || root.path("version").asInt() < 1) {
      throw new InputException(TEXT.get("json.format", source, format));
    }
    int version = root.path("version").asInt();
    if (version > newest) {
      throw new InputException(TEXT.get("json.newer", source, version, newest));
    }
    return version;
  }

  /** Refuses a key that is not one of these, so that a misspelt one is not silently ignored. */
  public static void allowKeys(JsonNode node, String... keys) {
    List<String> known = List.of(keys);
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!known.contains(entry.getKey())) {
        throw new InputException(
            TEXT.get("json.strayKey", Numbers.quote(entry.getKey()))
                + Spelling.suggestion(entry.getKey(), known));
      }
    }
  }

  /** Binds a tree to a record. What the record's constructor refuses becomes the message. */
  public static <T> T bind(JsonNode node, Class<T> type, String source) {
    try {
      T value = MAPPER.treeToValue(withWholeNumbers(node), type);
      if (value == null) {
        throw new InputException(TEXT.get("json.notObject", source));
      }
      return value;
    } catch (JsonProcessingException e) {
      String path = e instanceof JsonMappingException mapping ? path(mapping) : "";
      if (e.getCause() instanceof InputException refused) {
        throw new InputException(
            source + ": " + (path.isEmpty() ? "" : path + ": ") + refused.getMessage(), e);
      }
      throw new InputException(
          TEXT.get(
              e instanceof UnrecognizedPropertyException ? "json.unknownKey" : "json.badValue",
              source,
              path),
          e);
    }
  }

  /** Some tools write 102 as 102.0. A real fraction stays, and is refused where it does not fit. */
  private static JsonNode withWholeNumbers(JsonNode node) {
    if (node.isObject()) {
      ObjectNode copy = object();
      node.properties().forEach(each -> copy.set(each.getKey(), withWholeNumbers(each.getValue())));
      return copy;
    }
    if (node.isArray()) {
      return MAPPER
          .createArrayNode()
          .addAll(node.valueStream().map(Json::withWholeNumbers).toList());
    }
    return node.isFloatingPointNumber()
            && node.canConvertToExactIntegral()
            && node.canConvertToLong()
        ? MAPPER.getNodeFactory().numberNode(node.asLong())
        : node;
  }

  private static String path(JsonMappingException e) {
    return e.getPath().stream()
        .map(
            step ->
                step.getFieldName() == null
                    ? "[" + step.getIndex() + "]"
                    : "." + step.getFieldName())
        .collect(Collectors.joining())
        .replaceFirst("^\\.", "");
  }
}
