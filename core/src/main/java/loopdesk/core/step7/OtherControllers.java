package loopdesk.core.step7;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;

/**
 * Collects the instances of controllers that Loopdesk has no description of, so as to name them.
 */
final class OtherControllers {
  private static final int MOST_LISTED = 8;
  private static final Pattern KNOWN =
      Pattern.compile(
          "(?i)CTRL_(PID|S)|PID(Con[LRS]|StepL|KernR|_FM|_3Step|_Temp)?|FM(CS|T)_PID|FM[CT]_CS");

  private final Map<String, List<String>> places = new LinkedHashMap<>();

  /** Whether it is the name of a controller in one of Siemens's libraries. */
  static boolean isKnown(String block) {
    return KNOWN.matcher(block).matches();
  }

  /** Whether there is a gain and a reset time among these names. */
  static boolean suggestOne(Collection<String> names) {
    return Stream.of("(?i)gain|kp", "(?i)t_?[in]")
        .allMatch(wanted -> names.stream().anyMatch(name -> name.matches(wanted)));
  }

  void add(String block, String place) {
    places.computeIfAbsent(block, any -> new ArrayList<>()).add(place);
  }

  static String offer() {
    return Texts.of("step7").get("unsupported.offer");
  }

  List<String> notes() {
    Stream<String> named =
        places.entrySet().stream()
            .map(
                entry ->
                    Texts.of("step7")
                        .get(
                            "unsupported",
                            entry.getKey(),
                            entry.getValue().stream()
                                .limit(MOST_LISTED)
                                .collect(
                                    Collectors.joining(
                                        ", ",
                                        "",
                                        entry.getValue().size() > MOST_LISTED ? ", …" : ""))));
    return places.isEmpty() ? List.of() : Stream.concat(named, Stream.of(offer())).toList();
  }
}
