package loopdesk.core.plant;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Binding;
import loopdesk.core.plc.Location;

/**
 * The loops of two lists, such as a project's and a CPU's, that are of one type at one place. That
 * is evidence and no proof: DB41 holds a CONT_C in many programs.
 *
 * @param alike how many of the pairs also have the same parameters
 * @param fewer the length of the shorter list
 */
@Internal
public record Pairing<A, B>(Map<A, B> pairs, int alike, int fewer) {
  /** The better evidence first. */
  public static final Comparator<Pairing<?, ?>> BEST_FIRST =
      Comparator.<Pairing<?, ?>>comparingInt(each -> -each.pairs.size())
          .thenComparingInt(each -> -each.alike);

  /** A loop whose place is not known, or is taken twice in its list, pairs with nothing. */
  public static <A, B> Pairing<A, B> of(
      List<A> left, Function<A, Loop> leftLoop, List<B> right, Function<B, Loop> rightLoop) {
    Map<Place, B> others = byPlace(right, rightLoop);
    Map<A, B> pairs = new LinkedHashMap<>();
    int alike = 0;
    for (Map.Entry<Place, A> one : byPlace(left, leftLoop).entrySet()) {
      B other = others.get(one.getKey());
      if (other != null) {
        pairs.put(one.getValue(), other);
        alike += isAlike(leftLoop.apply(one.getValue()), rightLoop.apply(other)) ? 1 : 0;
      }
    }
    return new Pairing<>(pairs, alike, Math.min(left.size(), right.size()));
  }

  /** A loop that is made of bindings alone is where those are. */
  private record Place(BlockType type, Location location, Map<Variable, Binding> bindings) {}

  private static <T> Map<Place, T> byPlace(List<T> all, Function<T, Loop> loopOf) {
    Map<Place, T> found = new LinkedHashMap<>();
    Set<Place> twice = new HashSet<>();
    for (T each : all) {
      Loop loop = loopOf.apply(each);
      boolean whole = loop.type().hasAddresses();
      Place place =
          new Place(loop.type(), loop.location(), whole ? Map.of() : loop.inputs().bindings());
      boolean placed =
          whole ? loop.knownDb() != null && loop.knownOffset() != null : !place.bindings.isEmpty();
      if (placed && found.put(place, each) != null) {
        twice.add(place);
      }
    }
    found.keySet().removeAll(twice);
    return found;
  }

  private static boolean isAlike(Loop one, Loop other) {
    return Change.between(
            one.instance(), other.instance(), variable -> variable.kind() == Kind.PARAMETER)
        .isEmpty();
  }

  /** Whether it is worth proposing: most pair, and a lone pair has the same parameters too. */
  public boolean isLikely() {
    return 2 * pairs.size() > fewer && (pairs.size() > 1 || alike == 1);
  }

  public String describe() {
    return Texts.of("plant").get("pairing", pairs.size(), alike);
  }
}
