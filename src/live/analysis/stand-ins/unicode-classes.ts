// What markdown-it takes from uc.micro, whose patterns spell out each range.

export const P = /\p{P}/u;
export const S = /\p{S}/u;
