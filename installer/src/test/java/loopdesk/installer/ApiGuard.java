package loopdesk.installer;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.CtMember;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import loopdesk.core.base.Internal;

/** Compares the public classes of a release with the present ones. */
final class ApiGuard {
  /** What a program written against the release would miss, or could no longer compile with. */
  final List<String> broken = new ArrayList<>();

  /** Released, and now marked {@link Internal}. */
  final List<String> withdrawn = new ArrayList<>();

  /** New, public and not marked {@link Internal}, so the next release would have to keep it. */
  final List<String> promised = new ArrayList<>();

  /** How many of the release's public classes were compared. */
  int compared;

  /** {@code libraries} are those that classes on either side extend or name. */
  ApiGuard(List<Path> released, List<Path> present, List<String> libraries) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(join(released, libraries));
    options.setNewClassPath(join(present, libraries));
    new JarArchiveComparator(options)
        .compare(archives(released), archives(present))
        .forEach(this::check);
  }

  private static List<String> join(List<Path> jars, List<String> libraries) {
    return Stream.concat(jars.stream().map(Path::toString), libraries.stream()).toList();
  }

  private static List<JApiCmpArchive> archives(List<Path> jars) {
    return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
  }

  private void check(JApiClass type) {
    String name = type.getFullyQualifiedName();
    Optional<CtClass> now = type.getNewClass();
    if (type.getOldClass().filter(ApiGuard::isPromised).isEmpty()) {
      now.filter(ApiGuard::isPromised).ifPresent(added -> promised.add(name));
      return;
    }
    compared++;
    if (now.filter(ApiGuard::isInternal).isPresent()) {
      withdrawn.add(name);
    }
    noteBreaks(name, type);
    noteBreaks(name, type.getSuperclass());
    type.getInterfaces().forEach(each -> noteBreaks(name, each));
    if (now.isPresent()) {
      type.getFields()
          .forEach(each -> check(each, each.getOldFieldOptional(), each.getNewFieldOptional()));
      type.getConstructors()
          .forEach(each -> check(each, each.getOldConstructor(), each.getNewConstructor()));
      type.getMethods().forEach(each -> check(each, each.getOldMethod(), each.getNewMethod()));
    }
  }

  private void check(
      JApiCompatibility change,
      Optional<? extends CtMember> before,
      Optional<? extends CtMember> now) {
    if (before.filter(ApiGuard::isPromised).isPresent()) {
      noteBreaks(name(before.get()), change);
      now.filter(member -> member.hasAnnotation(Internal.class))
          .ifPresent(member -> withdrawn.add(name(member)));
    } else if (now.isPresent() && isVisible(now.get().getModifiers())) {
      if (before.isEmpty()) {
        // Even an internal method breaks those who implement its interface, if it is abstract.
        noteBreaks(name(now.get()), change);
      }
      if (isPromised(now.get()) && !isInherited(now.get())) {
        promised.add(name(now.get()));
      }
    }
  }

  private void noteBreaks(String name, JApiCompatibility element) {
    String breaks =
        element.getCompatibilityChanges().stream()
            .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
            .map(change -> change.getType().name())
            .collect(Collectors.joining(", "));
    if (!breaks.isEmpty()) {
      broken.add(name + ": " + breaks);
    }
  }

  private static String name(CtMember member) {
    return member instanceof CtBehavior behaviour
        ? behaviour.getLongName()
        : member.getDeclaringClass().getName() + "." + member.getName();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isPromised(CtMember member) {
    return isVisible(member.getModifiers())
        && (member.getModifiers() & AccessFlag.SYNTHETIC) == 0
        && !member.hasAnnotation(Internal.class);
  }

  private static boolean isPromised(CtClass type) {
    return withOuter(type).allMatch(each -> isVisible(each.getModifiers())) && !isInternal(type);
  }

  private static boolean isInternal(CtClass type) {
    return withOuter(type).anyMatch(each -> each.hasAnnotation(Internal.class));
  }

  private static Stream<CtClass> withOuter(CtClass type) {
    try {
      CtClass outer = type.getDeclaringClass();
      return outer == null ? Stream.of(type) : Stream.concat(Stream.of(type), withOuter(outer));
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An override adds nothing to what its class offered. */
  private static boolean isInherited(CtMember member) {
    try {
      CtClass owner = member.getDeclaringClass();
      return member instanceof CtMethod method
          && Stream.concat(
                  Stream.ofNullable(owner.getSuperclass()), Stream.of(owner.getInterfaces()))
              .flatMap(parent -> Stream.of(parent.getMethods()))
              .anyMatch(method::equals);
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
