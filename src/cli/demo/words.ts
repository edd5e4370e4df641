const list = (text: string) => text.trim().split(/\s*,\s*/)

export const AUTHORS: [name: string, country: string][] = list(`
  Imogen Thackery/England, Tomás Belmonde/Spain, Adaeze Okoronta/Nigeria, Henrik Lysgaard/Denmark,
  Mirela Vasquin/Romania, Kenji Aramori/Japan, Saoirse Dunleavan/Ireland, Rafael Quintaneiro/Portugal,
  Anjali Rameshan/India, Wendell Ashgrove/Canada, Noor Haddani/Morocco, Lucie Marchandeau/France,
  Oskar Wielgorz/Poland, Thandeka Mabuyane/South Africa, Fergus Kinlochan/Scotland,
  Paloma Irigaray Sol/Chile, Linnea Björkhed/Sweden, Desmond Achterby/Australia, Yuna Seomun/South Korea,
  Matteo Castelvetri/Italy, Carys Penhallow/Wales, Emre Karadumanli/Türkiye, Odile Vantongeren/Belgium,
  Josiah Merriden/United States, Hana Vondrásek/Czechia, Kwame Ansomah/Ghana, Marit Solvangen/Norway,
  Bruno Salgadinho/Brazil, Aroha Whitcombe/New Zealand, Ilse Brandvogel/Germany
`).map((entry) => entry.split('/') as [string, string])

export const FIRST_NAMES: string[] = list(`
  Alice, Ben, Chloe, Daniel, Elena, Farid, Grace, Hugo, Isla, Jamal, Keira, Leo, Maya, Nikhil, Olive,
  Pavel, Rosa, Samir, Tess, Victor, Wren, Yusuf, Zara
`)

export const LAST_NAMES: string[] = list(`
  Abbott, Bakare, Chen, Dalton, Eriksen, Fraser, Gill, Hartley, Iqbal, Jensen, Kowal, Lindo, Moreau,
  Novak, Osei, Patel, Quill, Reyes, Sandhu
`)

export const PLACES: string[] = list(`
  Saltmarsh, Harrow Point, Coldwater, Elderfell, Gull Island, Winterbourne, Kestrel Bay, Marlow Fen,
  Ashcombe, Thornwick, Port Sorrel, Larkfield, Stonehollow
`)

export const THINGS: string[] = list(`
  Lantern, Orchard, Cartographer, Ferryman, Almanac, Glasshouse, Clockmaker, Archive, Lighthouse,
  Beekeeper, Compass, Telegram, Archipelago, Meridian, Understudy, Aviary, Inheritance
`)

export const QUALITIES: string[] = list(`
  Last, Quiet, Borrowed, Midnight, Paper, Reluctant, Distant, Copper, Forgotten, Second, Sleeping
`)

export const SEASONS: string[] = list('Spring, Summer, Autumn, Winter')
export const CREATURES: string[] = list('Otters, Swifts, Moths, Herons, Hares, Mosses, Owls, Eels')
export const FOODS: string[] = list('Bread, Honey, Salt, Plums, Smoke, Barley, Lemons, Butter')
export const TRADES: string[] = list(`
  a ship's cook, a court reporter, a schoolteacher, a surveyor, a night nurse, a bookseller, a translator
`)
