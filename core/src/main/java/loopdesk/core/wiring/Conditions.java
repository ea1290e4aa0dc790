package loopdesk.core.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import loopdesk.core.wiring.Value.Constant;
import loopdesk.core.wiring.Value.Read;
import loopdesk.core.wiring.Value.Result;

/**
 * The conditions under which code runs, as a binary decision diagram. So "if" and "else" add up to
 * "always" even where two separate networks test the same bit.
 *
 * <p>A condition is an int: twice the number of its node, plus 1 if negated. Equal conditions are
 * equal ints. What is too hard to work out becomes a new unknown bit, of which nothing follows.
 */
final class Conditions {
  static final int ALWAYS = 0;
  static final int NEVER = 1;

  private static final int TOO_HARD = -1;
  private static final int MOST_STEPS = 400;

  /** The newest bit is tested first, so that adding it to a path's condition is one step. */
  private record Node(int bit, int then, int otherwise) {}

  private final List<Node> nodes = new ArrayList<>(List.of(new Node(0, ALWAYS, ALWAYS)));
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Value, Integer> tested = new HashMap<>();
  private final Budget budget;
  private int bits;

  Conditions(Budget budget) {
    this.budget = budget;
  }

  static int not(int condition) {
    return condition ^ 1;
  }

  /** A condition that has nothing to do with any other. */
  int unknown() {
    return node(++bits, ALWAYS, NEVER);
  }

  int and(int a, int b) {
    int both = tryAnd(a, b);
    return both == TOO_HARD ? unknown() : both;
  }

  int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  /** That a bit is set, in a form that splits {@code path} into halves that add up again. */
  int test(Value bit, int path) {
    int set = of(bit);
    return tryAnd(path, set) == TOO_HARD || tryAnd(path, not(set)) == TOO_HARD ? unknown() : set;
  }

  private int of(Value bit) {
    if (bit instanceof Constant constant) {
      return constant.bits() == 0 ? NEVER : ALWAYS;
    }
    if (bit instanceof Read read && read.held() != null && read.writes().size() == 1) {
      return of(read.held());
    }
    if (bit instanceof Result result) {
      Value right = result.right();
      if (result.operator() == Operator.NOT) {
        return not(of(result.left()));
      }
      if (result.operator() == Operator.AND && right != null) {
        return and(of(result.left()), of(right));
      }
      if (result.operator() == Operator.OR && right != null) {
        return or(of(result.left()), of(right));
      }
    }
    budget.spend(bit.size());
    return tested.computeIfAbsent(bit, first -> unknown());
  }

  private int tryAnd(int a, int b) {
    int plain = evident(a, b);
    return plain != TOO_HARD ? plain : expand(a, b, new HashMap<>());
  }

  private static int evident(int a, int b) {
    if (a == NEVER || b == NEVER || a == not(b)) {
      return NEVER;
    }
    return a == ALWAYS || a == b ? b : b == ALWAYS ? a : TOO_HARD;
  }

  private int expand(int a, int b, Map<Long, Integer> done) {
    int plain = evident(a, b);
    if (plain != TOO_HARD) {
      return plain;
    }
    long key = (long) a * Integer.MAX_VALUE + b;
    Integer known = done.putIfAbsent(key, TOO_HARD);
    if (known != null || done.size() > MOST_STEPS) {
      return known == null ? TOO_HARD : known;
    }
    budget.spend(1);
    int bit = Math.max(nodes.get(a >> 1).bit, nodes.get(b >> 1).bit);
    int then = expand(given(a, bit, true), given(b, bit, true), done);
    int otherwise =
        then == TOO_HARD ? TOO_HARD : expand(given(a, bit, false), given(b, bit, false), done);
    int both = otherwise == TOO_HARD ? TOO_HARD : node(bit, then, otherwise);
    done.put(key, both);
    return both;
  }

  private int given(int condition, int bit, boolean set) {
    Node node = nodes.get(condition >> 1);
    return node.bit != bit ? condition : (set ? node.then : node.otherwise) ^ (condition & 1);
  }

  private int node(int bit, int then, int otherwise) {
    if (then == otherwise) {
      return then;
    }
    int negated = then & 1;
    int number =
        numbers.computeIfAbsent(
            new Node(bit, then ^ negated, otherwise ^ negated),
            node -> {
              budget.spend(Budget.CONDITION);
              nodes.add(node);
              return nodes.size() - 1;
            });
    return 2 * number + negated;
  }
}
