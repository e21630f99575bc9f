/** Which meetings are kept: all, those within one object, or those between objects. */
export type Scope = 'all' | 'self' | 'others';
