package loopdesk.core.plc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Literals;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.db.Variable;

/**
 * A binding as people type it: {@code DB10.DBD16:REAL}, {@code DB10.DBW20:INT*1s}, {@code
 * MW8/10-50[0..120]} or {@code NOT DB10.DBX0.0}.
 */
@Internal
public final class BindingText {
  private static final Texts TEXT = Texts.of("binding");
  private static final int LONGEST = 200;
  private static final String NUMBER = "[\\d.,]+(?:E[+-]?\\d+)?";
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(NOT|!)?([%\\w.:]+)(?:([*/])(-?(?:T#)?"
              + NUMBER
              + "[a-z]*))?([+-]"
              + NUMBER
              + ")?(?:\\[(.+?)\\.\\.(.+)])?");

  private BindingText() {}

  /** An address without a type has the variable's, if it is as wide. */
  public static Binding parse(Variable variable, String text) {
    Matcher match = FORM.matcher(text.replaceAll("\\s", ""));
    if (text.length() > LONGEST || !match.matches()) {
      throw new InputException(TEXT.get("form", variable, Numbers.quote(text)));
    }
    try {
      Address at = Addresses.parse(match.group(2));
      if (!match.group(2).contains(":")
          && at.type().size() > 1
          && at.type().size() == variable.type().size()) {
        at = new Address(at.area(), at.db(), at.offset(), 0, variable.type());
      }
      boolean inverted = match.group(1) != null;
      if (inverted
          && (at.type() != S7Type.BOOL || match.group(3) != null || match.group(5) != null)) {
        throw new InputException(TEXT.get("bitScale"));
      }
      double scale =
          match.group(3) == null
              ? 1
              : variable.type() == S7Type.TIME
                  ? TimeLiterals.parseMillis(match.group(4))
                  : Numbers.parse(match.group(4));
      return new Binding(
          at,
          inverted ? -1 : "/".equals(match.group(3)) ? 1 / scale : scale,
          inverted ? 1 : match.group(5) == null ? 0 : Numbers.parse(match.group(5)),
          Optional.ofNullable(match.group(6))
              .map(
                  low ->
                      new Binding.Range(
                          Literals.parse(variable.type(), low),
                          Literals.parse(variable.type(), match.group(7)))));
    } catch (InputException e) {
      throw new InputException(variable + ": " + e.getMessage(), e);
    }
  }

  /** So that {@link #parse} reads it back as it is, in any language. */
  public static String format(Variable variable, Binding binding) {
    Address at = binding.address();
    if (at.type() == S7Type.BOOL) {
      return (binding.factor() < 0 ? "NOT " : "") + at;
    }
    return Addresses.format(at)
        + (binding.factor() == 1 ? "" : "*" + plain(binding.factor()))
        + (binding.offset() == 0 ? "" : (binding.offset() > 0 ? "+" : "") + plain(binding.offset()))
        + binding
            .range()
            .map(
                range ->
                    "["
                        + Literals.format(variable.type(), range.low())
                        + ".."
                        + Literals.format(variable.type(), range.high())
                        + "]")
            .orElse("");
  }

  private static String plain(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(exact.scale()) > 20 ? exact.toString() : exact.toPlainString();
  }

  public static ObjectNode toJson(Map<Variable, Binding> bindings) {
    ObjectNode node = Json.object();
    bindings.forEach((variable, binding) -> node.put(variable.name(), format(variable, binding)));
    return node;
  }

  /** None for a missing node. */
  public static Map<Variable, Binding> fromJson(BlockType type, JsonNode node) {
    if (!node.isMissingNode() && !node.isObject()) {
      throw new InputException(TEXT.get("notByName"));
    }
    Map<Variable, Binding> bindings = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      Variable variable = type.variable(entry.getKey());
      if (bindings.put(variable, parse(variable, entry.getValue().asText())) != null) {
        throw new InputException(Texts.of("db").get("twice", variable));
      }
    }
    return bindings;
  }
}
