package loopdesk.core.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Predicate;
import loopdesk.core.base.Json;

/** Values in JSON: BOOL as true or false, TIME in ms, and a REAL that is not finite as a string. */
public final class JsonValues {
  private JsonValues() {}

  public static JsonNode of(S7Type type, double value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return switch (type) {
      case BOOL -> nodes.booleanNode(value != 0);
      case REAL ->
          Double.isFinite(value)
              ? nodes.numberNode(Double.parseDouble(Float.toString((float) value)))
              : nodes.textNode(Double.toString(value));
      default -> nodes.numberNode((long) value);
    };
  }

  /** The chosen variables of an instance by name, in address order. */
  public static ObjectNode of(Instance instance, Predicate<Variable> which) {
    ObjectNode values = Json.object();
    instance.type().variables().stream()
        .filter(which)
        .forEach(
            variable -> values.set(variable.name(), of(variable.type(), instance.get(variable))));
    return values;
  }

  /** Reads a number, a boolean, or a string with any literal that the user could type. */
  public static double parse(Variable variable, JsonNode node) {
    return Edits.parse(variable, node.isValueNode() ? node.asText() : node.toString());
  }
}
