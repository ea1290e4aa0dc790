package loopdesk.app.ui;

import javafx.scene.Node;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Ties screens to help pages. A topic is the name of a page in docs/, such as {@code online}, with
 * {@code #heading} if wanted, or what {@link #of} gives for a variable.
 */
public final class HelpTopic {
  public static final String CONTENTS = "getting-started";

  private HelpTopic() {}

  /** F1 within this node opens the topic. */
  public static <T extends Node> T set(T node, String topic) {
    node.getProperties().put(HelpTopic.class, topic);
    return node;
  }

  public static String of(BlockType type) {
    return "reference/" + type.name();
  }

  public static String of(BlockType type, Variable variable) {
    return of(type) + "#" + variable.name();
  }

  /** The topic of a node or of the nearest parent that has one. */
  public static String at(@Nullable Node node, String fallback) {
    for (Node at = node; at != null; at = at.getParent()) {
      if (at.hasProperties() && at.getProperties().get(HelpTopic.class) instanceof String topic) {
        return topic;
      }
    }
    return fallback;
  }
}
