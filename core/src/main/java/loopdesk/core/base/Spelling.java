package loopdesk.core.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Suggests the name that the user probably meant. */
public final class Spelling {
  private Spelling() {}

  /** " Did you mean X?" if one of the names is near, else an empty string. */
  public static String suggestion(String typed, Collection<String> names) {
    String wanted = typed.strip().toUpperCase(Locale.ROOT);
    if (wanted.length() > 64) {
      return "";
    }
    ToIntFunction<String> distance = name -> distance(wanted, name.toUpperCase(Locale.ROOT));
    return names.stream()
        .filter(name -> distance.applyAsInt(name) <= 1 + wanted.length() / 4)
        .min(Comparator.comparingInt(distance))
        .or(
            () ->
                names.stream()
                    .filter(
                        name ->
                            wanted.length() > 1 && name.toUpperCase(Locale.ROOT).contains(wanted))
                    .findFirst())
        .map(name -> " " + Texts.of("base").get("suggestion", name))
        .orElse("");
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
