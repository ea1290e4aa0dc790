package loopdesk.core.step7;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import org.jspecify.annotations.Nullable;

/** The controllers in an STL source of STEP 7 V5, or in a {@code .db} source of TIA Portal. */
public final class StlSource {
  private static final Texts TEXT = Texts.of("step7");
  private static final int MAX_BYTES = 64 << 20;

  /** Fewer names than this could be those of several types. */
  private static final int TELLING_NAMES = 12;

  private record Place(StlBlock block, Map<Variable, StlBlock.Assignment> assigned) {}

  private final Path file;
  private final byte[] bytes;
  private final DecodedText decoded;
  private final List<Found> controllers = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final int dbs;

  /** Reads a file; {@code hint} is the type for a DB whose block and variables do not tell. */
  public StlSource(Path file, @Nullable BlockType hint) {
    this.file = file;
    bytes = UserFiles.read(file, MAX_BYTES);
    decoded = DecodedText.of(bytes);
    List<StlBlock> blocks = StlBlock.parse(decoded.text(), file.toString());
    if (blocks.isEmpty()) {
      throw new InputException(TEXT.get("stl.none", file));
    }
    dbs = blocks.size();
    blocks.stream().filter(block -> !block.block().isEmpty()).forEach(block -> search(block, hint));
  }

  public static boolean isOne(Path file) {
    return UserFiles.extension(file).matches("awl|stl|db");
  }

  public Inventory inventory() {
    return new Inventory(UserFiles.baseName(file), dbs, controllers, List.of(), List.of());
  }

  private void search(StlBlock block, @Nullable BlockType hint) {
    Optional<BlockType> named = Catalog.find(block.block().replace("\"", ""));
    // A technology object's source lists its undocumented variables among the others.
    Optional<BlockType> own =
        Stream.concat(named.stream(), Stream.ofNullable(hint))
            .filter(
                type ->
                    knows(type, "", block.assignments())
                        || (!type.hasAddresses() && named.equals(Optional.of(type))))
            .findFirst()
            .or(() -> byNames("", block.assignments()).filter(BlockType::hasAddresses))
            // A few stray names are mistakes to report. Many mean another block under the same
            // number.
            .or(
                () ->
                    named.filter(
                        type ->
                            5
                                    * block.assignments().stream()
                                        .filter(each -> type.find(each.name()).isEmpty())
                                        .count()
                                <= Math.max(5, block.assignments().size())));
    if (own.isPresent()) {
      add(block, "", own.get(), block.assignments());
      return;
    }
    Map<String, List<StlBlock.Assignment>> byPrefix = new LinkedHashMap<>();
    for (StlBlock.Assignment assignment : block.assignments()) {
      for (int dot = assignment.name().indexOf('.');
          dot > 0;
          dot = assignment.name().indexOf('.', dot + 1)) {
        byPrefix
            .computeIfAbsent(assignment.name().substring(0, dot + 1), prefix -> new ArrayList<>())
            .add(assignment);
      }
    }
    byPrefix.forEach(
        (prefix, members) ->
            byNames(prefix, members)
                .filter(type -> type.parts().isEmpty())
                .ifPresent(type -> add(block, prefix, type, members)));
  }

  private static Optional<BlockType> byNames(String prefix, List<StlBlock.Assignment> assignments) {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(
            type ->
                type.hasAddresses()
                    ? assignments.size() >= TELLING_NAMES && knows(type, prefix, assignments)
                    : hasNestedName(type, prefix, assignments))
        .min(Comparator.comparingInt(BlockType::size));
  }

  /**
   * One name from a structure within a structure is telling enough, unless another betrays a
   * relative.
   */
  private static boolean hasNestedName(
      BlockType type, String prefix, List<StlBlock.Assignment> assignments) {
    List<String> names =
        assignments.stream().map(each -> each.name().substring(prefix.length())).toList();
    return names.stream()
            .anyMatch(name -> name.matches(".*\\..*\\..*") && type.find(name).isPresent())
        && names.stream().allMatch(name -> type.refusalOf(name).isEmpty());
  }

  /** A real instance of a type with unpublished statics has further names after the known ones. */
  private static boolean knows(
      BlockType type, String prefix, List<StlBlock.Assignment> assignments) {
    return assignments.stream()
        .limit(type.isPartial() ? type.variables().size() : Long.MAX_VALUE)
        .allMatch(each -> type.find(each.name().substring(prefix.length())).isPresent());
  }

  private void add(
      StlBlock block, String prefix, BlockType type, List<StlBlock.Assignment> assignments) {
    Instance instance = type.create();
    Map<Variable, StlBlock.Assignment> assigned = new HashMap<>();
    for (StlBlock.Assignment assignment : assignments) {
      String name = assignment.name().substring(prefix.length());
      try {
        Optional<String> refusal = type.refusalOf(name);
        if (refusal.isPresent()) {
          throw new InputException(refusal.get());
        }
        if (!type.isPartial() || type.find(name).isPresent()) {
          Variable variable = type.variable(name);
          instance.set(variable, StlLiterals.parse(variable, assignment.value()));
          assigned.put(variable, assignment);
        }
      } catch (InputException e) {
        throw new InputException(
            TEXT.get(
                "stl.line",
                file,
                StlBlock.lineOf(decoded.text(), assignment.from()),
                String.valueOf(e.getMessage())),
            e);
      }
    }
    boolean usual =
        !prefix.isEmpty() || block.offset() > 0 || block.block().matches("S?FB " + type.number());
    Location location =
        new Location(
            block.symbol().isEmpty() ? block.number() : Loop.usualLocation(type).db(),
            block.offset());
    controllers.add(
        Found.of(
                instance,
                location,
                type.hasSystemBlock() && block.block().startsWith("SFB"),
                prefix.isEmpty() ? Found.Certainty.CERTAIN : Found.Certainty.UNPLACED)
            .named("", block.symbol(), block.title(), prefix.replaceFirst("\\.$", ""))
            .withNames(new SourceNames(block.symbol(), usual ? "" : block.block())));
    places.add(new Place(block, assigned));
  }

  /** The file's bytes with other values for one of its controllers. All else stays as it is. */
  public byte[] with(Found controller, Instance values) {
    Place place =
        places.get(
            IntStream.range(0, places.size())
                .filter(i -> controllers.get(i).equals(controller))
                .findFirst()
                .orElseThrow());
    String text = decoded.text();
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    NavigableMap<StlBlock.Assignment, String> replaced =
        new TreeMap<>(Comparator.comparingInt(StlBlock.Assignment::from));
    StringBuilder added = new StringBuilder();
    for (Change change : Change.between(controller.instance(), values, variable -> true)) {
      String literal = StlLiterals.format(change.variable().type(), change.to());
      StlBlock.Assignment old = place.assigned.get(change.variable());
      if (old != null) {
        replaced.put(old, literal);
      } else {
        added.append(
            "   "
                + (controller.path().isEmpty() ? "" : controller.path() + ".")
                + change.variable().name()
                + " := "
                + literal
                + ";"
                + lineEnd);
      }
    }
    StringBuilder edited = new StringBuilder(text).insert(place.block.end(), added);
    replaced
        .descendingMap()
        .forEach(
            (old, literal) ->
                edited.replace(old.from(), old.from() + old.value().length(), literal));
    if (decoded.guessed() && text.length() == bytes.length) {
      return inOwnBytes(edited.toString(), text);
    }
    boolean marked = bytes.length > text.getBytes(decoded.charset()).length;
    return ((marked ? "\uFEFF" : "") + edited).getBytes(decoded.charset());
  }

  /**
   * A guessed code page may be wrong, so what is not ASCII is copied from the file, byte for byte.
   */
  private byte[] inOwnBytes(String edited, String original) {
    PrimitiveIterator.OfInt foreign =
        IntStream.range(0, bytes.length).filter(i -> original.charAt(i) > 127).iterator();
    byte[] result = new byte[edited.length()];
    for (int i = 0; i < result.length; i++) {
      result[i] = edited.charAt(i) > 127 ? bytes[foreign.nextInt()] : (byte) edited.charAt(i);
    }
    return result;
  }
}
