package loopdesk.core.plc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Part;
import loopdesk.core.db.Section;
import loopdesk.core.db.Variable;

/**
 * An instance in a CPU that holds a loop's values: all of them, or those of one part. In a type
 * without addresses, each part is an instance of its own, and lies where its anchor is bound.
 *
 * @param start of its bytes among the loop's own
 */
@Internal
public record Piece(BlockType type, Location location, int start) {
  private static final Texts TEXT = Texts.of("binding");

  /** The variable whose binding says where a part lies: its first output. */
  public static Variable anchor(Part part) {
    return part.member(firstOutput(part));
  }

  /** The binding of the anchor that puts a part there. */
  public static Binding anchoredAt(Part part, Location location) {
    return new Binding(location.address(firstOutput(part)), 1, 0);
  }

  static List<Variable> anchors(BlockType type) {
    return type.partsApart().stream().map(Piece::anchor).toList();
  }

  private static Variable firstOutput(Part part) {
    return part.type().variables().stream()
        .filter(variable -> variable.section() == Section.OUT)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Those that a type has at this place, with these bindings.
   *
   * @throws InputException if no instance can lie where an anchor says
   */
  static List<Piece> all(BlockType type, Location location, Map<Variable, Binding> bindings) {
    if (type.hasAddresses() || bindings.isEmpty()) {
      return List.of(new Piece(type, location, 0));
    }
    List<Piece> pieces = new ArrayList<>();
    for (Part part : type.partsApart()) {
      Binding binding = bindings.get(anchor(part));
      if (binding != null) {
        Piece piece = new Piece(part.type(), locate(part, binding), part.offset());
        for (Piece other : pieces) {
          if (other.overlaps(piece.span())) {
            throw new InputException(
                TEXT.get("partsOverlap", other.type, other.location, piece.type, piece.location));
          }
        }
        pieces.add(piece);
      }
    }
    return pieces;
  }

  private static Location locate(Part part, Binding binding) {
    Address at = binding.address();
    int offset = at.offset() - firstOutput(part).offset();
    if (at.area() != Area.DB
        || offset < 0
        || offset % 2 != 0
        || !binding.equals(anchoredAt(part, new Location(at.db(), offset)))) {
      throw new InputException(
          TEXT.get("badAnchor", anchor(part), part.type(), firstOutput(part).offset()));
    }
    return new Location(at.db(), offset);
  }

  Span span() {
    return location.span(type);
  }

  boolean overlaps(Span other) {
    return Placement.overlap(span(), other);
  }

  /** Whether one of the loop's variables lies in it. */
  public boolean holds(Variable variable) {
    return variable.offset() >= start && variable.offset() < start + type.size();
  }

  Address address(Variable variable) {
    return new Address(
        Area.DB,
        location.db(),
        location.offset() + variable.offset() - start,
        variable.bit(),
        variable.type());
  }

  /** A view of its own values among the loop's. */
  public Instance in(Instance loop) {
    return loop.part(new Part("", type, start));
  }
}
