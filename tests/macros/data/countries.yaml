NO:
  code: "2F"
  languages: [nb, nn]
SE:
  code: "2E"
