/** A value, or a method that computes it on first use. */
export type Lazy<T> = T | (() => T)

type Forced<Member> = Member extends () => infer T ? T : Member

/** The value of a lazy member. It is called as a method, so that many objects can share one. */
export function memberOf<Owner, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
): Forced<Owner[Name]> {
  const member = owner[name]
  return (typeof member === 'function' ? member.call(owner) : member) as Forced<Owner[Name]>
}

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined
  return () => (result ??= [compute()])[0]
}
