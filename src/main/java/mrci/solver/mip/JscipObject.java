package mrci.solver.mip;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;

/** An object of JSCIPOpt, called by reflection because that library is not on Maven Central. */
record JscipObject(Object target) {
  static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("jscip." + name);
  }

  static Object constant(String type, String name) throws ReflectiveOperationException {
    return type(type).getField(name).get(null);
  }

  static Object variables(List<Object> members) throws ClassNotFoundException {
    return members.toArray((Object[]) Array.newInstance(type("Variable"), 0));
  }

  /** Calls a method that is not overloaded. A method without a result gives an empty optional. */
  Optional<Object> call(String name, Object... arguments) throws ReflectiveOperationException {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
        return Optional.ofNullable(method.invoke(target, arguments));
      }
    }
    throw new NoSuchMethodException(name);
  }

  Object get(String name, Object... arguments) throws ReflectiveOperationException {
    return call(name, arguments).orElseThrow();
  }
}
