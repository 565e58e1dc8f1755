// Java's type names as type expressions.

/** For each type, the Java types that it stands for, without their packages. */
const TYPES = {
  string: 'String char Character URI UUID Class Locale Currency TimeZone ZoneId ZoneOffset char[] Character[]',
  boolean: 'boolean Boolean',
  int: 'int short byte Integer Short Byte AtomicInteger',
  bigint: 'long Long BigInteger AtomicLong',
  number: 'float double Float Double Number',
  bigDecimal: 'BigDecimal',
  bytes: 'byte[] Byte[] DataHandler Image Source MimeMultipart',
  date: 'Date Instant',
  calendar: 'Calendar GregorianCalendar XMLGregorianCalendar Time Timestamp Year YearMonth MonthDay',
  isoDate: 'LocalDate',
  isoTime: 'LocalTime OffsetTime',
  isoDateTime: 'LocalDateTime OffsetDateTime',
  duration: 'Duration Period',
  url: 'URL',
  qname: 'QName',
  anyElement: 'Node Element',
  unknown: 'Object Serializable JAXBElement List ArrayList Collection Map HashMap',
};

const BY_NAME = new Map(Object.entries(TYPES).flatMap(([type, names]) => names.split(' ').map((name) => [name, type])));

/** The letters by which Java spells the items of a primitive array. */
const LETTERS: Record<string, string> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  Z: 'boolean',
};

const PLATFORM = /^(?:javax?|jakarta|org\.w3c\.dom)\.(?:\w+\.)*/;

/** What a primitive is before it is set. */
export function zeroOf(name: string | undefined): boolean | number | undefined {
  return name === 'boolean' ? false : /^(byte|short|int|long|float|double)$/.test(name ?? '') ? 0 : undefined;
}

export function isPlatformType(name: string): boolean {
  return PLATFORM.test(name) || /^[a-z]+(\[\])*$|^\[/.test(name);
}

export function qualify(name: string, packageName: string): string {
  return name.includes('.') || packageName === '' ? name : `${packageName}.${name}`;
}

/** `declared` has the names that the document gives types of its own, which go before Java's. Undefined for a name that is none. */
export function typeExpression(
  written: string,
  packageName: string,
  declared: ReadonlySet<string>,
): string | undefined {
  const name = written
    .trim()
    .replace(
      /^(\[+)(?:L(.*);|([BCDFIJSZ]))$/,
      (_, levels, item, letter) => (item ?? LETTERS[letter]) + '[]'.repeat(levels.length),
    );
  if (declared.has(qualify(name, packageName))) return qualify(name, packageName);
  if (name === 'java.sql.Date') return 'isoDate';
  const builtIn =
    PLATFORM.test(name) || /^([a-z]+|String|Integer|Long|Boolean|Double|Object)(\[\])*$/.test(name)
      ? BY_NAME.get(name.replace(PLATFORM, ''))
      : undefined;
  if (builtIn) return builtIn;
  const item = name.endsWith('[]') ? typeExpression(name.slice(0, -2), packageName, declared) : undefined;
  return item
    ? `${item}[]`
    : /^[\p{ID_Start}_$][\p{ID_Continue}$.]*$/u.test(name)
      ? qualify(name, packageName)
      : undefined;
}

/** The type that stands for one of Java's own, whose package may be left out. */
export function javaTypeExpression(name: string): string | undefined {
  const type = name.includes('.') && !PLATFORM.test(name) ? undefined : BY_NAME.get(name.replace(PLATFORM, ''));
  return type === 'unknown' ? undefined : type;
}
