package loopdesk.core.loop;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.BindingText;
import loopdesk.core.wiring.Feed;

/** The keys that version 2 of a loop file adds: {@code bindings} and {@code wiring}. */
final class InputsJson {
  private InputsJson() {}

  static void write(Loop loop, ObjectNode root) {
    Inputs inputs = loop.inputs();
    if (!inputs.bindings().isEmpty()) {
      root.set("bindings", BindingText.toJson(inputs.bindings()));
    }
    ObjectNode wiring = Json.object();
    for (Variable variable : loop.type().variables()) {
      inputs
          .feed(variable)
          .ifPresent(
              feed -> {
                ObjectNode entry =
                    wiring
                        .putObject(variable.name())
                        .put("class", feed.type().key())
                        .put("description", feed.words());
                inputs
                    .suggestion(variable)
                    .ifPresent(source -> entry.put("source", BindingText.format(variable, source)));
              });
    }
    if (!wiring.isEmpty()) {
      root.set("wiring", wiring);
    }
  }

  static Inputs read(BlockType type, JsonNode root) {
    Map<Variable, Feed> feeds = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry : root.path("wiring").properties()) {
      Variable variable = type.variable(entry.getKey());
      feeds.put(variable, feed(variable, entry.getValue()));
    }
    return new Inputs(BindingText.fromJson(type, root.path("bindings")), feeds);
  }

  private static Feed feed(Variable variable, JsonNode node) {
    Json.allowKeys(node, "class", "description", "source");
    String key = node.path("class").asText();
    Feed.Type type =
        Stream.of(Feed.Type.values())
            .filter(each -> each.key().equals(key))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        Texts.of("binding").get("badClass", variable, Numbers.quote(key))));
    Optional<Feed.Source> source =
        Optional.ofNullable(node.path("source").textValue())
            .map(text -> BindingText.parse(variable, text))
            .map(
                from ->
                    new Feed.Source(
                        from.address().toString(),
                        "",
                        Optional.of(from.address()),
                        List.of(new Feed.Scale(from.factor(), from.offset(), false))));
    return new Feed(
        variable,
        type,
        node.path("description").asText(),
        source,
        OptionalDouble.empty(),
        List.of(),
        List.of());
  }
}
