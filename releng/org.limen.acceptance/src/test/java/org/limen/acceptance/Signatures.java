package org.limen.acceptance;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the supported packages promise to other people's code, one promise a line. A later release
 * is compatible if its lines include all those of an earlier one.
 */
final class Signatures {
  private static final Set<String> SUPPORTED =
      Set.of("model", "model.expr", "model.text", "solver", "threshold", "scenario", "chart");
  private static final Pattern OWN_PACKAGE = Pattern.compile("org\\.limen\\.([a-z.]+)\\.[A-Z]");

  private Signatures() {}

  /** Writes the list for a release: the arguments are its {@code plugins} folder and the file. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Files.write(Path.of(args[1]), of(Path.of(args[0])));
  }

  static SortedSet<String> of(Path plugins) throws IOException, ClassNotFoundException {
    List<URL> jars = new ArrayList<>();
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.list(plugins)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".jar")).toList()) {
        jars.add(file.toUri().toURL());
        names.addAll(supportedClasses(file));
      }
    }
    SortedSet<String> lines = new TreeSet<>();
    try (URLClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (String name : names) {
        Class<?> type = Class.forName(name, false, loader);
        if (isVisible(type)) {
          promises(type)
              .map(promise -> name + ": " + promise)
              .filter(Signatures::namesOnlySupportedTypes)
              .map(line -> line.replaceAll("org\\.limen\\.|java\\.(lang|util)\\.", ""))
              .forEach(lines::add);
        }
      }
    }
    return lines;
  }

  private static List<String> supportedClasses(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.startsWith("org/limen/") && name.endsWith(".class"))
          .map(name -> name.replace(".class", "").replace('/', '.'))
          .filter(name -> !name.endsWith("-info") && namesOnlySupportedTypes(name))
          .toList();
    }
  }

  private static boolean namesOnlySupportedTypes(String line) {
    return OWN_PACKAGE.matcher(line).results().allMatch(each -> SUPPORTED.contains(each.group(1)));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null || isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass());
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<String> promises(Class<?> type) {
    List<String> lines = new ArrayList<>();
    lines.add(type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
    if (type.isRecord()) {
      lines.add(
          Stream.of(type.getRecordComponents())
              .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
              .collect(Collectors.joining(", ", "record(", ")")));
    }
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      // One line, so that a further method without a default changes it.
      lines.add(
          Stream.of(type.getMethods())
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(method -> method.getName() + "/" + method.getParameterCount())
              .sorted()
              .collect(Collectors.joining(", ", "subtypes implement [", "]")));
    }
    Stream.concat(Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(Objects::nonNull)
        .filter(parent -> !(parent instanceof Class<?> plain) || isVisible(plain))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    Stream.<Member[]>of(
            type.getDeclaredConstructors(),
            type.getDeclaredMethods(),
            type.getMethods(),
            type.getDeclaredFields())
        .flatMap(Stream::of)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> member.getDeclaringClass().getName().startsWith("org.limen."))
        .map(Signatures::describe)
        .filter(line -> !line.matches(".* (toString\\(\\)|hashCode\\(\\)|equals\\(.*Object\\))"))
        .forEach(lines::add);
    return lines.stream();
  }

  private static String describe(Member member) {
    String start = Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.STATIC));
    if (member instanceof Field field) {
      return start + " " + field.getGenericType().getTypeName() + " " + field.getName();
    }
    Executable call = (Executable) member;
    String name =
        call instanceof Method method
            ? method.getGenericReturnType().getTypeName() + " " + method.getName()
            : "new";
    String thrown = names(call.getGenericExceptionTypes());
    return (start + " " + name + "(" + names(call.getGenericParameterTypes()) + ")")
        + (call.isVarArgs() ? " varargs" : "")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
