package loopdesk.core.block;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import loopdesk.core.db.Instance;

/**
 * Runs the published STL listing of FB101 on two accumulators, as independent truth for our block.
 */
final class Listing {
  private static final Pattern LINE =
      Pattern.compile(
          "(?:(\\w+):)?\\s*(L|T|TAK|JC|JCN|JU|A|AN|R|S|SET|BEC|ITD|DTR|TRUNC|NEGR|NOP|[-+*/]R|[<>=]{1,2}[RI])(?:\\s+#?([\\w.+]+))?\\s*(?://.*)?");

  private final List<MatchResult> program;
  private final Map<String, Double> temporaries = new HashMap<>();
  private double first;
  private double second;
  private boolean result;
  private boolean chained;

  Listing(String manual) {
    program =
        manual
            .substring(manual.indexOf("Network 1 : precalculate"))
            .lines()
            .map(LINE::matcher)
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .toList();
  }

  void call(Instance db) {
    for (int at = 0; at < program.size(); at++) {
      String operation = program.get(at).group(2);
      String operand = program.get(at).group(3);
      if (operation.equals("BEC") || operation.startsWith("J")) {
        boolean taken = operation.equals("JU") || result != operation.equals("JCN");
        result = true;
        chained = false;
        if (taken) {
          at =
              operation.equals("BEC")
                  ? program.size()
                  : IntStream.range(0, program.size())
                          .filter(i -> operand.equals(program.get(i).group(1)))
                          .findFirst()
                          .orElseThrow()
                      - 1;
        }
      } else {
        execute(db, operation, operand);
      }
    }
  }

  private void execute(Instance db, String operation, String operand) {
    switch (operation) {
      case "L", "TAK" -> {
        double loaded =
            operation.equals("TAK")
                ? second
                : Character.isDigit(operand.charAt(0))
                    ? Double.parseDouble(operand)
                    : db.type()
                        .find(operand)
                        .map(db::get)
                        .orElseGet(() -> temporaries.get(operand));
        second = first;
        first = loaded;
      }
      case "T" ->
          db.type()
              .find(operand)
              .ifPresentOrElse(
                  variable -> db.set(variable, first), () -> temporaries.put(operand, first));
      case "A", "AN" -> test(db.get(operand) == (operation.equals("A") ? 1 : 0));
      case "R", "S" -> {
        if (result) {
          db.set(operand, operation.equals("S") ? 1 : 0);
        }
        chained = false;
      }
      case "SET" -> result = true;
      case "+R" -> first = (float) (second + first);
      case "-R" -> first = (float) (second - first);
      case "*R" -> first = (float) (second * first);
      case "/R" -> first = (float) (second / first);
      case "NEGR" -> first = -first;
      case "TRUNC" -> first = Math.floor(first);
      case "ITD", "DTR", "NOP" -> {}
      default -> test(operation.contains(second < first ? "<" : second > first ? ">" : "="));
    }
  }

  private void test(boolean value) {
    result = value && (result || !chained);
    chained = true;
  }
}
