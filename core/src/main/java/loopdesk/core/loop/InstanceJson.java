package loopdesk.core.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;

/**
 * An instance in JSON, byte for byte: its {@code values} by name, and in {@code otherBytes}, only
 * where needed, whatever those cannot say: padding, unpublished statics, the payload of a NaN.
 */
final class InstanceJson {
  private static final Texts TEXT = Texts.of("loop");
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private InstanceJson() {}

  static void write(Instance instance, ObjectNode into) {
    ObjectNode values = JsonValues.of(instance, variable -> true);
    into.set("values", values);
    Instance rest = instance.copy();
    for (Variable variable : instance.type().variables()) {
      double value = instance.get(variable);
      if (!Double.isNaN(value) && value == parse(variable, values.path(variable.name()))) {
        rest.set(variable, 0);
      }
    }
    if (!Arrays.equals(rest.toBytes(), new byte[instance.type().size()])) {
      into.put("otherBytes", HexFormat.of().formatHex(rest.toBytes()));
    }
  }

  /** With {@code complete}, a missing value is an error; without, it takes its initial value. */
  static Instance read(JsonNode from, boolean complete) {
    BlockType type = Catalog.type(from.path("type").asText());
    Instance instance = Instance.of(type, otherBytes(from, type));
    Set<Variable> missing = new LinkedHashSet<>(type.variables());
    for (Map.Entry<String, JsonNode> entry : from.path("values").properties()) {
      Variable variable = type.variable(entry.getKey());
      if (!missing.remove(variable)) {
        throw new InputException(Texts.of("db").get("twice", variable));
      }
      if (!JsonValues.of(variable.type(), instance.get(variable)).equals(entry.getValue())) {
        instance.set(variable, parse(variable, entry.getValue()));
      }
    }
    for (Variable variable : missing) {
      if (complete) {
        throw new InputException(TEXT.get("missingValue", variable));
      }
      instance.set(variable, variable.initial());
    }
    return instance;
  }

  private static byte[] otherBytes(JsonNode from, BlockType type) {
    try {
      return from.has("otherBytes")
          ? HexFormat.of().parseHex(from.path("otherBytes").asText())
          : new byte[type.size()];
    } catch (IllegalArgumentException e) {
      throw new InputException(TEXT.get("otherBytes"), e);
    }
  }

  private static double parse(Variable variable, JsonNode node) {
    return variable.type() == S7Type.REAL && node.isTextual() && NOT_FINITE.contains(node.asText())
        ? Double.parseDouble(node.asText())
        : JsonValues.parse(variable, node);
  }
}
