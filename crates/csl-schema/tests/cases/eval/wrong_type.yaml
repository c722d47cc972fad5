size: "4"
name: 1.10
names: a
on: yes
