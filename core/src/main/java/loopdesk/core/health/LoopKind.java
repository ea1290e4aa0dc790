package loopdesk.core.health;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;

/** What a loop controls. Only a level is treated differently: it integrates. */
@Internal
public enum LoopKind {
  FLOW("F", "flow|durchfluss|流量"),
  LEVEL("L", "level|füllstand|niveau|液位"),
  PRESSURE("P", "pressure|druck|压力"),
  TEMPERATURE("T", "temperatur|温度"),
  OTHER("", "");

  private final Pattern name;

  LoopKind(String letter, String words) {
    name = Pattern.compile("(?<![A-Za-z])" + letter + "I?R?CA?[-_ ]?\\d|(?iu:" + words + ")");
  }

  /** From a tag such as LIC101, or a word in the name. */
  public static LoopKind suggestedBy(String loop) {
    List<LoopKind> named =
        Stream.of(FLOW, LEVEL, PRESSURE, TEMPERATURE)
            .filter(kind -> kind.name.matcher(loop).find())
            .toList();
    return named.size() == 1 ? named.get(0) : OTHER;
  }

  public String label() {
    return Texts.of("health").get("kind." + name());
  }
}
