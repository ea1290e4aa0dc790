package loopdesk.core.source;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.loop.SourceNames;
import loopdesk.core.plc.Location;
import loopdesk.core.step7.CompiledInterface;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Recogniser;

/** A {@code .bin} file: the bytes of a DB, bare or as an upload wraps them. */
final class RawImage {
  private static final Texts TEXT = Texts.of("source");
  private static final int MAX_BYTES = 1 << 20;
  private static final int UPLOAD_HEADER = 36;
  private static final Pattern DB_IN_NAME =
      Pattern.compile("(?i)(?<![a-z])DB ?([1-9]\\d{0,3})(?!\\d)");

  private final Path file;
  private final byte[] whole;
  private final boolean uploaded;
  private final byte[] data;

  RawImage(Path file) {
    this.file = file;
    whole = UserFiles.read(file, MAX_BYTES);
    ByteBuffer header = ByteBuffer.wrap(whole);
    uploaded =
        whole.length >= 2 * UPLOAD_HEADER
            && header.getShort(0) == 0x7070
            && header.getInt(8) == whole.length
            && 2 * UPLOAD_HEADER + header.getChar(34) <= whole.length;
    data =
        uploaded
            ? Arrays.copyOfRange(whole, UPLOAD_HEADER, UPLOAD_HEADER + header.getChar(34))
            : whole;
  }

  Inventory inventory(Narrowing wanted) {
    return new Inventory(
        file.toString(),
        1,
        controllers(wanted).stream().map(found -> withDoubts(found, wanted)).toList(),
        List.of(),
        uploaded ? List.of() : List.of(TEXT.get("bin.hint")));
  }

  /** Bare bytes have no DB number, and what follows an instance belongs to something else. */
  private Found withDoubts(Found found, Narrowing wanted) {
    SourceNames names = found.names();
    if (!uploaded && wanted.db() == null && !DB_IN_NAME.matcher(UserFiles.baseName(file)).find()) {
      names = names.withDb(UserFiles.baseName(file));
    }
    return found.withNames(
        !uploaded
                && found.location().offset() == 0
                && !found.type().isPartial()
                && data.length > found.type().size()
            ? names.asMultiInstance()
            : names);
  }

  private List<Found> controllers(Narrowing wanted) {
    int offset = Objects.requireNonNullElse(wanted.offset(), 0);
    if (wanted.type() != null && (!uploaded || wanted.offset() != null)) {
      return List.of(at(wanted.type(), offset, wanted, Found.Certainty.CERTAIN));
    }
    if (uploaded) {
      CompiledInterface declared =
          CompiledInterface.parse(
              Arrays.copyOfRange(whole, UPLOAD_HEADER + data.length, whole.length - UPLOAD_HEADER));
      return Recogniser.byInterface(
          Math.max(1, ByteBuffer.wrap(whole).getChar(6)),
          declared,
          span ->
              span.end() > data.length
                  ? Optional.empty()
                  : Optional.of(Arrays.copyOfRange(data, span.offset(), span.end())));
    }
    List<BlockType> types =
        Catalog.types(BlockDefinition.Family.PLC).stream().filter(BlockType::hasAddresses).toList();
    Optional<BlockType> exact =
        types.stream()
            .filter(type -> type.size() == data.length && offset == 0)
            .min(Comparator.comparing(type -> !Recogniser.isBelievable(Instance.of(type, data))));
    if (exact.isPresent()) {
      return List.of(at(exact.get(), 0, wanted, Found.Certainty.GUESS));
    }
    List<Found> found = new ArrayList<>();
    BitSet taken = new BitSet();
    int last = wanted.offset() == null ? Math.min(data.length, 0xFFFE) : offset;
    for (BlockType type : Guess.controllers()) {
      for (int at = offset; at <= last && at + type.size() <= data.length; at += 2) {
        if (Guess.looksRight(Instance.over(type, data, at))
            && taken.get(at, at + type.size()).isEmpty()) {
          found.add(at(type, at, wanted, Found.Certainty.GUESS));
          taken.set(at, at + type.size());
        }
      }
    }
    found.sort(Comparator.comparingInt(each -> each.location().offset()));
    if (found.isEmpty()) {
      throw new InputException(
          TEXT.get(
              "bin.unknown",
              file,
              data.length,
              types.stream()
                  .map(type -> type + " " + type.size())
                  .collect(Collectors.joining(", "))));
    }
    return found;
  }

  private Found at(BlockType type, int offset, Narrowing wanted, Found.Certainty certainty) {
    if (!type.hasAddresses()) {
      throw new InputException(Texts.of("db").get("noAddresses", type));
    }
    if (offset + type.size() > data.length) {
      throw new InputException(
          TEXT.get("bin.short", file, data.length, type, offset, offset + type.size()));
    }
    Matcher named = DB_IN_NAME.matcher(UserFiles.baseName(file));
    int db =
        uploaded
            ? ByteBuffer.wrap(whole).getChar(6)
            : named.find() ? Integer.parseInt(named.group(1)) : type.number();
    // An instance at the start keeps the bytes after it, so that the image can be saved whole.
    byte[] bytes =
        Arrays.copyOfRange(data, offset, offset == 0 ? data.length : offset + type.size());
    return Found.of(
        Instance.of(type, bytes),
        wanted.over(new Location(Math.max(1, db), offset)),
        false,
        certainty);
  }

  /** The file's bytes with other values for one of its controllers. */
  byte[] with(Found controller, Instance values) {
    byte[] edited = whole.clone();
    Instance target =
        Instance.over(
            values.type(), edited, (uploaded ? UPLOAD_HEADER : 0) + controller.location().offset());
    Change.between(controller.instance(), values, variable -> true)
        .forEach(change -> target.set(change.variable(), change.to()));
    return edited;
  }
}
